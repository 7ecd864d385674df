using Subscriptions.Application.Billing;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Customers;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Application.Schedules;
using Subscriptions.Application.Wallets;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.WebApi.Pages.Account;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.SelfService;

internal static class Overview
{
    public static async Task<View> Show(Visit visit)
    {
        var customer = await visit.Send(new GetCustomerQuery(Caller.Me));
        var id = customer.Id;
        var credit = Words.Join(customer.Balances.Where(balance => balance.Amount != 0).Select(balance => Display.Amount(balance.Amount, balance.Currency)));
        var deliveries = await visit.ExcerptAsync("Deliveries", new ListDeliverySubscriptionsQuery { CustomerId = id }, ScheduleTables.DeliverySubscriptions);
        return new View(
            customer.Name,
            await Block.OrNoticeAsync("Your plan", () => PlansAsync(visit, id, suggestPlan: deliveries is null)),
            await AccountBlocks.UsageAsync(visit, id, customer.TimeZone),
            deliveries,
            await visit.ExcerptAsync("Trip passes", new ListTripPassesQuery { CustomerId = id }, ScheduleTables.TripPasses),
            await AccountBlocks.WalletAsync(visit, id, customer.TimeZone, visit.Link("All transactions", "wallet")!),
            new Facts(("Card", customer.PaymentMethod?.Label ?? "None saved"), ("Email", customer.Email), ("Balance", credit)) { Title = "Payment", Actions = [visit.Link("Update card", "card")] },
            await visit.ExcerptAsync("Invoices", new ListInvoicesQuery { CustomerId = id }, Tables.Invoices, visit.Link("All invoices", "invoices")));
    }

    public static Task<View> Invoices(Visit visit) => visit.ListAsync("Invoices", new ListInvoicesQuery(), (_, rows) => Tables.Invoices(visit, rows).Without("Customer"));

    public static Task<View> Wallet(Visit visit) => visit.ListAsync("Wallet", new ListLedgerQuery { Id = Caller.Me }, (_, rows) => Tables.Credits(visit, rows).Without("Customer"));

    private static async Task<Block?> PlansAsync(Visit visit, string customerId, bool suggestPlan)
    {
        var catalog = await visit.CatalogAsync();
        var all = await AccountBlocks.SubscriptionsAsync(visit, customerId);
        var live = all.Where(s => !s.IsOver()).ToList();

        // What has ended matters only until something has taken its place.
        var ended = all.Where(s => s.IsOver() && live.All(other => other.Product != s.Product)).DistinctBy(s => s.Product);
        var inGrace = live.Where(s => s.Status == SubscriptionStatus.GracePeriod).ToList();
        var open = (await visit.RowsAsync(new ListInvoicesQuery { Status = InvoiceStatus.Open.ToSnakeCase() })).Where(invoice => inGrace.All(s => s.LatestInvoiceId != invoice.Id));
        return new Group(
        [
            .. inGrace.Concat(ended).Select(s => Banner(visit, catalog, s)),
            .. open.Select(invoice => new Notice(Tone.Info, $"Invoice {invoice.Number} for {Display.Amount(invoice.AmountDue, invoice.Currency)} is waiting to be paid.", Tables.PayLink(visit, invoice)?.Primary())),
            .. live.Select(s => AccountBlocks.Subscription(visit, catalog, s)),
            all.Count == 0 && suggestPlan ? new Notice(Tone.Neutral, "You have no plan yet.", visit.Link("See plans", "plans")) : null,
        ]);
    }

    private static Notice Banner(Visit visit, CatalogDefinition catalog, SubscriptionDto s)
    {
        var plan = catalog.PlanName(s.Product, s.Plan);
        var choose = visit.Link("Choose a plan", "plans")?.Primary();
        string On(Instant? at) => Display.Date(at ?? visit.Now, s.TimeZone);
        return s switch
        {
            { Status: SubscriptionStatus.GracePeriod, LatestInvoice: { Status: InvoiceStatus.Open } invoice } => new(
                Tone.Warn,
                $"Your payment for {plan} is overdue. Pay {Display.Amount(invoice.AmountDue, invoice.Currency)} (invoice {invoice.Number}) before {visit.Time(s.GraceEndsAt ?? visit.Now, s.TimeZone)} to keep your access.",
                Tables.PayLink(visit, invoice)?.Primary()),
            { Status: SubscriptionStatus.GracePeriod } => new(Tone.Warn, $"{plan} has run out. You keep your access until {On(s.GraceEndsAt)}.", AccountBlocks.RenewLink(visit, s)?.Primary() ?? choose),
            { Status: SubscriptionStatus.Expired } => new(Tone.Bad, $"{plan} expired on {On(s.EndedAt)}. Choose a plan to get your access back.", choose),
            _ => new(Tone.Neutral, $"{plan} was canceled on {On(s.EndedAt)}.", choose),
        };
    }
}
