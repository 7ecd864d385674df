using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Entitlements;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Schedules;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Domain.Audit;

/// <summary>Checks what customers get for their money: access, credits, deliveries and trips.</summary>
public static class ServiceAudit
{
    public static IEnumerable<Finding> Of(CustomerBooks books, CatalogSnapshot catalog) => [.. OfAccess(books, catalog), .. OfWallet(books), .. OfPacks(books, catalog), .. OfSchedules(books)];

    private static IEnumerable<Finding> OfAccess(CustomerBooks books, CatalogSnapshot catalog)
    {
        var subscriptions = books.All<Subscription>();
        foreach (var doubled in subscriptions.Where(s => s.IsPaidFor(catalog) && !catalog.Resolve(s.Offer).Product.Stackable).GroupBy(s => s.Product).Where(same => same.Count() > 1))
            yield return new Finding(FindingKind.Access, books.Customer.Id, $"It has several paid subscriptions to '{doubled.Key}': {string.Join(", ", doubled.Select(s => s.Id))}.");

        var grants = books.Grants.ToLookup(grant => grant.SubscriptionId);
        foreach (var s in subscriptions)
        {
            var holders = grants[s.Id].Select(grant => grant.CustomerId).ToHashSet();
            var agrees = grants[s.Id].All(grant => (grant.Status, grant.Plan, grant.PlanVersion) == (s.Status, s.Plan, s.PlanVersion) && !(s.IsLive && s.NextStepAt < (grant.ValidUntil ?? Instant.MaxValue)));
            if (!agrees || (s.IsLive && !holders.SetEquals(AccessGrant.HoldersOf(s))))
                yield return new Finding(FindingKind.Access, s.Id, "The access that checks read is not what the subscription gives.");
        }
    }

    private static IEnumerable<Finding> OfWallet(CustomerBooks books)
    {
        var (id, lots, entries) = (books.Customer.Id, books.All<CreditLot>(), books.All<WalletEntry>());
        var moves = entries.SelectMany(entry => entry.Draws.Select(draw => (draw.LotId, Credits: Math.Sign(entry.Amount) * draw.Credits))).ToLookup(move => move.LotId, move => move.Credits);
        return
        [
            .. Finding.Unless(books.Wallet?.Total ?? 0, entries.Sum(entry => entry.Amount), FindingKind.Ledger, id, "wallet", "its entries"),
            .. Finding.Unless((books.Wallet?.Total ?? 0, books.Wallet?.Held ?? 0), (lots.Sum(lot => lot.Remaining), lots.Sum(lot => lot.Held)), FindingKind.Ledger, id, "wallet and what it holds back", "its lots"),
            .. lots.SelectMany(lot => Finding.Unless((lot.Remaining, lot.IsOpen), (moves[lot.Id].Sum(), lot.Remaining > 0), FindingKind.Ledger, lot.Id, "remainder", "the entries")),
            .. lots.Where(lot => lot.Free < 0 || lot.Remaining > lot.Granted).Select(lot => new Finding(FindingKind.Ledger, lot.Id, "It is overdrawn, or holds more than it was granted.")),
        ];
    }

    private static IEnumerable<Finding> OfPacks(CustomerBooks books, CatalogSnapshot catalog)
    {
        var lots = books.All<CreditLot>().ToLookup(lot => lot.InvoiceId);
        foreach (var invoice in books.All<Invoice>())
        {
            var granted = lots[invoice.Id].Select(lot => lot.Granted).ToList();
            var sold = invoice is { Status: InvoiceStatus.Paid, Offer: { } offer } ? catalog.Resolve(offer).Plan.Credits ?? 0 : 0;

            // A provider's charge for a change in mid-period buys no new period.
            var mayGrantNone = invoice is { Reason: InvoiceReason.PlanChange, ProviderInvoiceId: not null };
            if (granted.Count > 1)
                yield return new Finding(FindingKind.Ledger, invoice.Id, "The invoice granted its credits more than once.");
            else if (granted.Sum() != sold && !(mayGrantNone && granted is []))
                yield return new Finding(FindingKind.Ledger, invoice.Id, FormattableString.Invariant($"The invoice paid for {sold:0.##} credits, and granted {granted.Sum():0.##}."));
        }
    }

    private static IEnumerable<Finding> OfSchedules(CustomerBooks books)
    {
        var occurrences = books.All<Occurrence>();

        // A delivery subscription has one time a day, and a trip pass may have several.
        foreach (var doubled in occurrences.GroupBy(o => (o.ScheduleId, o.Date, o is Trip ? o.Time : default)).Where(same => same.Count() > 1))
            yield return new Finding(FindingKind.Deliveries, doubled.Key.ScheduleId, $"{doubled.Key.Date:R} is there twice: {string.Join(", ", doubled.Select(o => o.Id))}.");

        var deliveries = occurrences.OfType<Delivery>().ToLookup(delivery => delivery.ScheduleId);
        var invoices = books.All<Invoice>().ToLookup(invoice => invoice.SubscriptionId);
        foreach (var s in books.All<DeliverySubscription>())
        {
            var counted = (deliveries[s.Id].Count(delivery => delivery.Status == DeliveryStatus.Delivered), deliveries[s.Id].Count(delivery => delivery.IsAhead));
            foreach (var finding in Finding.Unless((s.DeliveredCount, s.OpenDeliveries), counted, FindingKind.Deliveries, s.Id, "count of delivered and open deliveries", "the deliveries"))
                yield return finding;

            // An admin's own credit notes can only make it less.
            var kept = invoices[s.Id].Sum(invoice => invoice.Creditable);
            if (s is { Billing: DeliveryBilling.Prepaid, HasEnded: true, OpenDeliveries: 0 } && kept > s.DeliveredValue)
                yield return new Finding(FindingKind.Deliveries, s.Id, $"{kept} of what was paid is kept, but only {s.DeliveredValue} was delivered.");

            var billed = invoices[s.Id].SelectMany(invoice => invoice.Lines).Sum(line => line.Quantity) / s.Quantity;
            if (s.Billing == DeliveryBilling.Postpaid && billed + s.UninvoicedCount != s.DeliveredCount)
                yield return new Finding(FindingKind.Deliveries, s.Id, $"{s.DeliveredCount} were delivered, but {billed} are invoiced and {s.UninvoicedCount} wait to be.");
        }
    }
}
