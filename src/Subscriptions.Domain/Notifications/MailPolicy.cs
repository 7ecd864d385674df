namespace Subscriptions.Domain.Notifications;

/// <param name="Kinds">The kinds of mail that are switched on.</param>
/// <param name="TrialDays">How long before a trial ends its reminder is due.</param>
/// <param name="RenewalDays">How long before a renewal its reminder is due.</param>
public sealed record MailPolicy(IReadOnlySet<MailKind> Kinds, int TrialDays, int RenewalDays);
