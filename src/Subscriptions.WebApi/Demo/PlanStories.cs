using Subscriptions.Application.Entitlements;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Application.Payments;
using Subscriptions.Application.Sandbox;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.WebApi.Demo;

/// <summary>Businesses that try, buy, upgrade, fall behind, recover and leave.</summary>
internal static class PlanStories
{
    public const string Coupon = "WELCOME";

    public static readonly Trade[] Trades =
    [
        new("dining", "mess", "Mess", ["US", "US", "GB"], 10, ["premium-365", "basic-180", "premium-180"], "enterprise-365", "members", "reports"),
        new("saas", "company", "Studio", ["US", "DE", "US", "GB"], 18, ["saas-starter-monthly", "saas-business-monthly", "saas-starter-yearly"], "saas-enterprise-monthly", "products", "categories"),
        new("cafe", "cafe", "Café", ["IN"], 5, ["cafe-yearly", "cafe-pro-quarterly", "cafe-pro-yearly"], null, null, null),
        new("meal-delivery", "vendor", "Kitchen", ["AU"], 4, ["vendor-commission-monthly", "vendor-standard-monthly"], "vendor-pro-monthly", "menu-items", null),
    ];

    private static readonly string[] Names =
    [
        "Maple Hall", "Blue Heron", "Old Mill", "Juniper", "North Quay", "Copper Kettle", "Riverside", "Saffron", "Lantern",
        "Tall Pine", "Harbour Light", "Fig Tree", "Red Kite", "Stone Bridge", "Marigold", "Paper Boat", "West Gate", "Little Fern",
    ];

    private static readonly string[] Reasons = ["Too expensive", "Closed the business", "Too expensive", "Missing a feature"];

    public static void Write(Script script)
    {
        // A renewal that failed three days ago, so the dashboard has something that needs attention.
        script.On(script.DayOf(script.DateOf(Script.Days - 3).PlusMonths(-1)), async () =>
        {
            await script.JoinAsync("demo-company-0", "Silver Birch Studio", "company", "US");
            await script.BuyAsync("demo-company-0", "saas-business-monthly");
            await script.SendAsync(new SetSandboxCardCommand("demo-company-0", SandboxCard.Declines));
        });

        foreach (var (offset, trade) in Trades.Index())
        {
            // The curve crowds the later months, as growth does. Whole weeks keep the clock's stops few.
            for (var n = 0; n < trade.Customers; n++)
                WriteCustomer(script, trade, n, Names[(n + (4 * offset)) % Names.Length], joins: 7 * (int)(52 * Math.Pow((double)n / (trade.Customers - 1), 0.8)));
        }
    }

    private static void WriteCustomer(Script script, Trade trade, int n, string name, int joins)
    {
        var id = $"demo-{trade.CustomerType}-{n + 1}";
        script.On(joins, async () =>
        {
            await script.JoinAsync(id, $"{name} {trade.Noun}", trade.CustomerType, trade.Countries[n % trade.Countries.Length]);
            if (n % 5 == 4 || n == trade.Customers - 1)
                return;

            var price = trade.Prices[n % trade.Prices.Length];
            var subscription = await script.BuyAsync(id, price, n % 4 == 3 ? Coupon : null, byTransfer: n % 6 == 2);
            await UseAsync(script, trade, id, n);
            WriteTurn(script, trade, id, subscription, n, joins, isMonthly: price.EndsWith("monthly", StringComparison.Ordinal));
        });
    }

    private static async Task UseAsync(Script script, Trade trade, string id, int n)
    {
        if (trade.Limit is not null)
            await script.SendAsync(new ConsumeCommand(id, trade.Limit, 5 + (n % 6)));

        // Some will have left by then, and are refused like anyone else.
        if (trade.Recent is not null)
            script.On(Script.Days - (7 * (n % 2)), () => Quietly(script.SendAsync(new ConsumeCommand(id, trade.Recent, 2 + (n % 4)))));

        for (var month = 0; trade.CustomerType == "vendor" && n == 0 && month < 12; month++)
        {
            var sale = new ReportSaleCommand(id, $"catering-{month + 1}", 180_000 + (month * 9_500), Currency.Of("AUD"));
            script.On(28 * (month + 1), () => script.SendAsync(sale));
        }
    }

    private static void WriteTurn(Script script, Trade trade, string id, string subscription, int n, int joins, bool isMonthly)
    {
        Task Card(SandboxCard card) => script.SendAsync(new SetSandboxCardCommand(id, card));
        switch (n % 9)
        {
            case 1 when trade.Upgrade is not null:
                script.On(joins + 77, () => script.SendAsync(new ChangePlanCommand(subscription, trade.Upgrade, null)));
                break;
            case 2 when trade.Recent is not null:
                script.On(joins + 14, async () => await script.SendAsync(new CreditInvoiceCommand(
                    (await script.SendAsync(new GetSubscriptionQuery(subscription))).LatestInvoiceId!, 1500, "Two days of downtime", Refund: true)));
                break;
            case 3 when isMonthly:
                script.On(joins + 56, () => Card(SandboxCard.Declines));
                script.On(joins + 63, () => Card(SandboxCard.Succeeds));
                break;
            case 5 or 6 when trade.Upgrade is not null:
                script.On(joins + 70, () => script.SendAsync(new CancelCommand(subscription, isMonthly ? Timing.PeriodEnd : Timing.Now, Reasons[n % Reasons.Length])));
                if (n == 6)
                    script.On(joins + 133, () => script.BuyAsync(id, trade.Prices[0]));

                break;
            case 7 when isMonthly:
                script.On(joins + 21, () => Card(SandboxCard.Declines));
                break;
            case 0 when n > 0 && isMonthly:
                script.On(joins + 42, () => script.SendAsync(new ChangePlanCommand(subscription, "saas-starter-yearly", null)));
                break;
        }
    }

    private static async Task Quietly(Task request)
    {
        try
        {
            await request;
        }
        catch (DomainException)
        {
            // A refusal is part of the story.
        }
    }

    /// <param name="Limit">A feature that customers fill when they buy.</param>
    /// <param name="Recent">A feature that they used in the last days.</param>
    public sealed record Trade(string Preset, string CustomerType, string Noun, string[] Countries, int Customers, string[] Prices, string? Upgrade, string? Limit, string? Recent);
}
