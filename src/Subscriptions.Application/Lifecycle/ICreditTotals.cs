namespace Subscriptions.Application.Lifecycle;

/// <summary>Of the periods that the subscription holds now, or held last.</summary>
public sealed record SubscriptionCredits(decimal Total, decimal Remaining);

internal interface ICreditTotals
{
    Task<SubscriptionCredits> OfAsync(string subscriptionId, Instant? periodStart, CancellationToken ct);
}
