using Subscriptions.Application.Alerts;
using Subscriptions.Application.Billing;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Application.Notifications.Webhooks;
using Subscriptions.Application.Payments;
using Subscriptions.Application.ReadModels;
using Subscriptions.Application.Reports;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

internal static class Dashboard
{
    private const int MostCounted = 99;
    private const int SlowSeconds = 60;

    public static async Task<View> Show(Visit visit)
    {
        var projections = await visit.Send(new GetProjectionStatusQuery());
        var trouble = projections is { StoreAvailable: true, LagSeconds: < SlowSeconds, DeadLetters: [] }
            ? null
            : new Notice(Tone.Warn, "Lists and reports are behind or unavailable. Billing is not affected.", visit.Link("See why", "health"));
        if (!projections.StoreAvailable)
            return new View("Dashboard", trouble);

        var scope = await ReportScope.OfAsync(visit);
        if (scope.Currencies.Count == 0)
            return new View("Dashboard", trouble, await FirstStepsAsync(visit), await AttentionAsync(visit));

        var code = scope.Currency.Code;
        var mrr = await visit.Send(new MrrQuery { Currency = code });
        var revenue = await visit.Send(new RevenueQuery { Currency = code });
        var value = await visit.Send(new LifetimeValueQuery { Currency = code });
        Chart Linked(Chart chart, string report) => chart with { Actions = [visit.Link("Report", "reports", null, ("report", report), ("currency", code))?.Plain()] };

        var month = mrr.Months[^1];
        return new View(
            "Dashboard",
            trouble,
            new Stats(
                ("MRR", scope.Amount(mrr.Mrr), $"{(month.End < month.Start ? "" : "+")}{scope.Amount(month.End - month.Start)} this month"),
                ("ARR", scope.Amount(mrr.Arr), "Twelve times MRR"),
                ("Paying customers", Words.Number(mrr.PayingCustomers), value.MrrPerCustomer is { } each ? $"{scope.Amount(each)} a month each" : null),
                ("Revenue this month", scope.Amount(revenue.Months[^1].Revenue), $"{scope.Amount(revenue.Months[^2].Revenue)} last month"),
                ("Lifetime value", value.LifetimeValue is { } worth ? scope.Amount(worth) : "–", value.LifetimeValue is null ? "Known once a customer has left" : "For each paying customer")),
            await AttentionAsync(visit),
            new Group(
            [
                new Group([Linked(Charts.Mrr(scope, mrr), "mrr"), Linked(Charts.Movements(scope, mrr), "mrr")], Wide: true),
                new Group(
                    [
                        Linked(Charts.Revenue(scope, revenue), "revenue"),
                        Linked(Charts.Churn(await visit.Send(new ChurnQuery { Currency = code })), "churn"),
                        Linked(Charts.Conversion("Trial conversion", await visit.Send(new TrialConversionQuery { Currency = code })), "trial-conversion"),
                        Linked(Charts.Grace(await visit.Send(new GraceRecoveryQuery { Currency = code })), "grace-recovery"),
                    ],
                    Wide: true),
            ]))
        {
            Subtitle = $"{Display.Date(mrr.From)} to {Display.Date(mrr.To)}",
            Tabs = scope.Currencies.Count == 1 ? [] : [.. scope.Currencies.Select(other => new Link(other, visit.Here(("currency", other))).Plain() with { IsCurrent = other == code })],
        };
    }

    private static async Task<Block> FirstStepsAsync(Visit visit) => (await visit.CatalogAsync()).Products is [_, ..]
        ? new Notice(Tone.Info, "Figures appear with the first subscription. Add a customer and start one, or import those that you have.", visit.Link("Add a customer", "edit-customer")?.Primary())
        : new Notice(Tone.Info, "Start with what you sell: add a preset to the catalog, or create a product of your own.", visit.Link("Open the catalog", "catalog")?.Primary());

    private static async Task<Block> AttentionAsync(Visit visit)
    {
        async Task<Link?> CountAsync<T>(IQuery<Page<T>> query, string one, string many, string screen, string? status = null)
        {
            if (visit.Link("", screen, null, ("status", status)) is not { } link)
                return null;

            var count = (await visit.RowsAsync(query, MostCounted + 1)).Count;
            return count == 0 ? null : link with { Text = count == 1 ? $"1 {one}" : $"{(count > MostCounted ? $"{MostCounted}+" : count)} {many}" };
        }

        Link?[] items =
        [
            await CountAsync(new ListSubscriptionsQuery { Status = "grace_period" }, "subscription in grace", "subscriptions in grace", "subscriptions", "grace_period"),
            await CountAsync(new ListInvoicesQuery { Status = "open" }, "open invoice", "open invoices", "invoices", "open"),
            await CountAsync(new ListDisputesQuery { Status = "open" }, "open dispute", "open disputes", "disputes", "open"),
            await CountAsync(new ListRefundsQuery { Status = "failed" }, "failed refund", "failed refunds", "refunds", "failed"),
            await CountAsync(new ListWebhookDeliveriesQuery { Status = "dead" }, "undelivered webhook", "undelivered webhooks", "webhooks", "dead"),
            await CountAsync(new ListProviderEventsQuery { Status = "dead" }, "stuck provider event", "stuck provider events", "provider-events", "dead_lettered"),
            await CountAsync(new ListAlertsQuery { Acknowledged = false }, "new alert", "new alerts", "alerts"),
        ];
        return items.Any(item => item is not null) ? new Shortcuts("Needs attention", [.. items.OfType<Link>()]) : new Notice(Tone.Good, "Nothing needs attention.");
    }
}
