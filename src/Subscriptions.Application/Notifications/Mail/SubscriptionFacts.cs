using Subscriptions.Application.Billing;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications.Mail;

internal sealed class SubscriptionFacts(SubscriberCopies copies, ISubscriptionRepository subscriptions, PayLinks links, Clock clock)
{
    /// <returns>Null if the subscription has moved on since the mail was queued.</returns>
    public async Task<MailContent?> FindAsync(MailCause cause, CancellationToken ct)
    {
        var (copy, subscription) = await copies.LoadSubscriptionAsync(cause.AboutId, ct);
        var account = copy.Subscriber.Account;
        var ahead = Reminder.CauseOf(subscription, account.Catalog);
        var holds = cause.Kind switch
        {
            MailKind.SubscriptionExpired => subscription.Status == SubscriptionStatus.Expired && !await HasSuccessorAsync(subscription, ct),

            // More days of grace change the date, and leave the debt.
            MailKind.GraceReminder => ahead?.Kind == MailKind.GraceReminder,
            _ => ahead == cause,
        };
        if (!holds)
            return null;

        var offer = cause.Kind == MailKind.RenewalComing ? subscription.ScheduledOffer ?? subscription.Offer : subscription.Offer;
        var facts = new MailFacts
        {
            Plan = account.Catalog.Resolve(offer).Title,
            Date = Display.Date(ahead?.Deadline ?? subscription.EndedAt!.Value, account.Customer.TimeZone),
        };
        if (ahead is null)
            return new MailContent(facts);

        if (account.FindInvoice(subscription.Pending?.InvoiceId) is { Status: InvoiceStatus.Open } open)
            facts = facts with { InvoiceNumber = open.Number, Amount = Display.Amount(open.AmountDue, open.Currency), PayUrl = links.Present(open).PayUrl };
        if (cause.Kind != MailKind.GraceReminder && NextInvoice(copy, subscription, ahead.Deadline!.Value) is { } next)
            facts = facts with { Amount = Display.Amount(next.Total, next.Currency), PaymentMethod = account.Customer.SavedMethod?.Label, InvoiceNumber = null, PayUrl = null };

        return new MailContent(facts);
    }

    /// <summary>The very invoice that will be issued, so the amount has its discount and tax. It uses the copy up.</summary>
    private Invoice? NextInvoice(SubscriberCopy copy, Subscription subscription, Instant at) =>
        Forecast.Of(copy.Subscriber, subscription, copy.Scratch, paysInvoices: false, clock.Now).TakeWhile(step => step.At <= at)
            .SelectMany(step => step.Invoices).FirstOrDefault(invoice => invoice.Reason is InvoiceReason.Renewal or InvoiceReason.Purchase);

    private async Task<bool> HasSuccessorAsync(Subscription expired, CancellationToken ct) =>
        (await subscriptions.ListRelevantAsync(expired.CustomerId, ct))
        .Any(other => other.Id != expired.Id && other.Product == expired.Product && other.Status.GivesAccess() && other.CreatedAt >= expired.EndedAt);
}
