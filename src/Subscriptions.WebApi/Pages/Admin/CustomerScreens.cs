using Subscriptions.Application.Billing;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Customers;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Application.Notifications;
using Subscriptions.Application.Schedules;
using Subscriptions.WebApi.Pages.Account;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

internal static class CustomerScreens
{
    private const int TimelineLength = 10;

    public static async Task<View> List(Visit visit) =>
        (await visit.ListAsync("Customers", new ListCustomersQuery { Search = visit.Query("search"), Type = visit.Query("type") }, Draw, new Field("search", "Name, email or id"), new Field("type", "Type")))
        .With(visit.Link("New customer", "edit-customer")?.Primary());

    public static async Task<View> Show(Visit visit)
    {
        var c = await visit.Send(new GetCustomerQuery(visit.Id));
        Link? All(string screen) => visit.Link("View all", screen, null, ("customerId", c.Id));
        return new View(
            c.Name,
            await Block.OrNoticeAsync("Subscriptions", () => SubscriptionsAsync(visit, c.Id)),
            await AccountBlocks.UsageAsync(visit, c.Id, c.TimeZone) is { } usage ? usage with { Actions = [visit.Link("History", "usage", c.Id)?.Plain()] } : null,
            await AccountBlocks.WalletAsync(visit, c.Id, c.TimeZone, All("credits")!),
            await visit.ExcerptAsync("Invoices", new ListInvoicesQuery { CustomerId = c.Id }, Tables.Invoices, All("invoices"), always: true),
            await visit.ExcerptAsync("Recurring deliveries", new ListDeliverySubscriptionsQuery { CustomerId = c.Id }, ScheduleTables.DeliverySubscriptions, All("recurring-deliveries")),
            await visit.ExcerptAsync("Latest deliveries", new ListDeliveriesQuery { CustomerId = c.Id }, ScheduleTables.Deliveries, All("deliveries")),
            await visit.ExcerptAsync("Trip passes", new ListTripPassesQuery { CustomerId = c.Id }, ScheduleTables.TripPasses, All("trip-passes")))
        {
            Subtitle = c.Email,
            Badge = c.ErasedAt is null ? null : Cell.Badge("Erased", Tone.Neutral),
            Actions =
            [
                visit.Link("Add subscription", "subscribe", c.Id),
                visit.Link("Grant credits", "grant-credits", c.Id),
                visit.Link("Edit", "edit-customer", c.Id),
                visit.Link("Adjust balance", "adjust-balance", c.Id),
                visit.Post("Get a portal link", "portal-link", c.Id),
                visit.Link("Erase personal data", "erase-customer", c.Id),
            ],
            Aside =
            [
                new Facts(
                    ("Id", Cell.Code(c.Id)),
                    ("Total spent", Amounts(c.TotalSpent)),
                    ("Balance", Amounts(c.Balances)),
                    ("Payment method", c.PaymentMethod?.Label ?? "None saved"),
                    ("Type", Words.Join(c.Type, c.TimeZone.Id)),
                    ("Address", Words.Join(c.Address, c.Region, c.Country)),
                    ("Tax", Words.Join(c.TaxId, c.TaxExempt ? "Exempt" : null)),
                    ("Customer since", Cell.Date(c.CreatedAt, c.TimeZone))) { Title = "Details" },
                await Block.OrNoticeAsync("The timeline", async () => new Timeline(
                    [.. (await visit.RowsAsync(new ListEventsQuery { CustomerId = c.Id }, TimelineLength))
                        .Select(e => (Words.Of(e.Type), EventWords.Describe(e), Words.Join(visit.Time(e.CreatedAt, c.TimeZone), Words.Of(e.Actor.Kind))))])
                { Title = "Timeline", Actions = [All("activity")?.Plain()] }),
            ],
        };
    }

    private static Table Draw(Visit visit, IEnumerable<CustomerDocument> customers) => Table.Of(
        customers,
        "No customers yet. Add one here, import a CSV file, or let your app create them through the API.",
        ("Name", c => new Cell(c.Name) { Url = visit.Url("customer", c.Id) }),
        ("Email", c => c.Email),
        ("Type", c => c.Type),
        ("Total spent", c => new Cell(Amounts(c.TotalSpent)) { AlignsRight = true, Style = "figure" }),
        ("Created", c => Cell.Date(c.CreatedAt, visit.Zone)));

    private static string Amounts(IEnumerable<CurrencyAmount> amounts) => Words.Join(amounts.Where(a => a.Amount != 0).Select(a => Display.Amount(a.Amount, a.Currency)));

    private static async Task<Block?> SubscriptionsAsync(Visit visit, string customerId)
    {
        var catalog = await visit.CatalogAsync();
        var all = await AccountBlocks.SubscriptionsAsync(visit, customerId);
        List<SubscriptionDto> ended = [.. all.Where(s => s.IsOver())];
        return new Group(
        [
            .. all.Except(ended).Select(s => AccountBlocks.Subscription(visit, catalog, s)),
            all.Count == ended.Count ? new Notice(Tone.Neutral, "No running subscription.", visit.Link("Start one", "subscribe", customerId)) : null,
            ended.Count == 0 ? null : BillingLists.DrawSubscriptions(visit, catalog, ended).Without("Customer") with { Title = "Ended subscriptions" },
        ]);
    }
}
