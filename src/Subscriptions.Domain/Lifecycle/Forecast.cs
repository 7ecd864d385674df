using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Lifecycle;

/// <param name="Invoices">Those issued at this instant.</param>
public sealed record ForecastStep(Instant At, SubscriptionStatus Status, OfferKey Offer, Instant? PeriodEnd, IReadOnlyList<Invoice> Invoices);

/// <summary>Looks ahead by living through the future on a scratch copy of the subscriber.</summary>
public static class Forecast
{
    // The customer's other subscriptions take steps too, and a daily one takes many.
    private const int MostInstantsVisited = 20_000;

    /// <param name="paysInvoices">True if each invoice is paid the moment it is issued; false if none ever is.</param>
    public static IEnumerable<ForecastStep> Of(Subscriber subscriber, Subscription subscription, ScratchChangeSet scratch, bool paysInvoices, Instant now)
    {
        // A provider's renewals are foreseen as if they were ours.
        foreach (var held in subscriber.Subscriptions.Where(held => held.ManagedBy is not null))
            held.TakeBillingBack();

        var at = now;
        for (var visited = 0; visited < MostInstantsVisited && at.InUtc().Year < 9000; visited++)
        {
            var (before, seen) = (StateOf(subscription), scratch.Added.Count);
            subscriber.CatchUp(at);
            if (paysInvoices)
                PayOpenInvoices(subscriber, at);
            else
                DeclineCharges(subscriber, at);

            List<Invoice> issued = [.. scratch.Added.Skip(seen).OfType<Invoice>().Where(invoice => invoice.SubscriptionId == subscription.Id)];
            if (issued.Count > 0 || before != StateOf(subscription))
                yield return new ForecastStep(at, subscription.Status, subscription.Offer, subscription.CurrentPeriodEnd, issued);
            if (subscription.NextStepAt is null)
                yield break;

            at = subscriber.NextStepAt!.Value;
        }
    }

    private static (SubscriptionStatus, OfferKey, Instant?) StateOf(Subscription subscription) =>
        (subscription.Status, subscription.Offer, subscription.CurrentPeriodEnd);

    private static void PayOpenInvoices(Subscriber subscriber, Instant at)
    {
        while (subscriber.Account.OpenInvoices is [var invoice, ..])
        {
            subscriber.Account.Receive(invoice, "forecast", new Money(invoice.Outstanding, invoice.Currency), mayReinstate: false, at);
            if (subscriber.Find(invoice.SubscriptionId) is { } subscription)
                subscriber.OnInvoicePaid(subscription, invoice, late: false, Actor.System, at);
        }
    }

    private static void DeclineCharges(Subscriber subscriber, Instant at)
    {
        foreach (var invoice in subscriber.Account.OpenInvoices.Where(invoice => invoice.AwaitsFirstCharge))
        {
            invoice.FailCharge(subscriber.Account.Policy, at);
            subscriber.Find(invoice.SubscriptionId)?.OnChargeFailed(subscriber.Account, invoice.Id, at);
        }
    }
}
