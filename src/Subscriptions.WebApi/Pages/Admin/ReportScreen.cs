using Subscriptions.Application.Reports;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

/// <summary>Every report, as charts where it has months, and as a table.</summary>
internal static class ReportScreen
{
    private const string Empty = "Nothing in this period. Choose other dates or another currency.";

    private static readonly (string Key, string Title, Func<ReportScope, string, Task<View>> Build)[] Reports =
    [
        ("mrr", "Recurring revenue", Mrr),
        ("revenue", "Revenue", Revenue),
        ("churn", "Churn", Churn),
        ("churn-reasons", "Churn reasons", ChurnReasons),
        ("lifetime-value", "Lifetime value", LifetimeValue),
        ("trial-conversion", "Trial conversion", Trials),
        ("free-conversion", "Free plan conversion", FreePlans),
        ("grace-recovery", "Grace recovery", Grace),
        ("payment-success", "Payment success", Payments),
        ("plans", "Subscriptions by plan", Plans),
        ("feature-adoption", "Feature adoption", Adoption),
        ("credits", "Credits", Credits),
        ("deliveries-and-trips", "Deliveries and trips", Schedules),
    ];

    public static IEnumerable<string> Keys => Reports.Select(report => report.Key);

    public static async Task<View> Show(Visit visit)
    {
        var key = visit.Query("report") ?? Reports[0].Key;
        var (_, title, build) = Keys.Contains(key) ? Reports.First(report => report.Key == key) : throw new NotFoundException("report", key);
        var scope = await ReportScope.OfAsync(visit);
        return await build(scope, title) with
        {
            Subtitle = $"Days and months are in {visit.Zone.Id}. Without dates, the last twelve months.",
            Filters =
            [
                Field.Select("report", "Report", Reports.Select(report => (report.Key, report.Title)), key),
                Field.Select("currency", "Currency", scope.Currencies.Union([scope.Currency.Code]).Select(code => (code, code)), scope.Currency.Code),
                Field.Date("from", "From"),
                Field.Date("to", "To"),
            ],
            Actions = [visit.ExportLink()],
        };
    }

    public static async Task<View> CustomerUsage(Visit visit) =>
        await ViewAsync(await ReportScope.OfAsync(visit), "Usage history", new CustomerUsageQuery { Id = visit.Id }, (UsageReport r) =>
        [
            new Facts(("Customer", visit.Customer(r.CustomerId)), ("Unused features", string.Join(", ", r.UnusedFeatures))),
            Table.Of(
                r.Features, Empty, ("Feature", f => f.Feature), ("Used now", f => Cell.Number(f.Used)), ("Limit", f => Cell.Number(f.Limit)), ("Share", f => Cell.Rate(f.ShareUsed)),
                ("Consumed", f => Cell.Number(f.Consumed)), ("Busiest month", f => f.PeakMonth is null ? null : Words.Month(f.PeakMonth))),
            Table.Of(r.History.Reverse(), Empty, ("Day", h => Words.Iso(h.Date)), ("Feature", h => h.Feature), ("Consumed", h => Cell.Number(h.Consumed)), ("Peak", h => Cell.Number(h.Peak)))
                with { Title = "By day" },
        ]) with
        {
            Filters = [new Field("id", "", Type: "hidden"), Field.Date("from", "From"), Field.Date("to", "To")],
            Actions = [visit.ExportLink()],
        };

    private static async Task<View> ViewAsync<TQuery, TReport>(ReportScope s, string title, TQuery query, Func<TReport, Block[]> draw)
        where TQuery : ReportQuery, IQuery<TReport>
    {
        var dated = query with { From = s.Visit.Query("from"), To = s.Visit.Query("to") };
        return s.Visit.Export(title, dated) ?? new View(title, draw(await s.Visit.Send(dated)));
    }

    private static Task<View> Mrr(ReportScope s, string title) => ViewAsync(s, title, new MrrQuery { Currency = s.Currency.Code }, (MrrReport r) =>
    [
        new Group([Charts.Mrr(s, r), Charts.Movements(s, r)], Wide: true),
        Table.Of(
            r.Months, Empty, ("Month", m => Words.Month(m.Month)), ("Start", m => s.Money(m.Start)), ("New", m => s.Money(m.New)), ("Expansion", m => s.Money(m.Expansion)),
            ("Reactivation", m => s.Money(m.Reactivation)), ("Contraction", m => s.Money(-m.Contraction)), ("Churn", m => s.Money(-m.Churn)), ("End", m => s.Money(m.End))),
    ]);

    private static Task<View> Revenue(ReportScope s, string title) => ViewAsync(s, title, new RevenueQuery { Currency = s.Currency.Code }, (RevenueReport r) =>
    [
        Charts.Revenue(s, r),
        Table.Of(
            r.Months.Append(r.Total), Empty, ("Month", m => Words.Month(m.Month)), ("Invoiced", m => s.Money(m.Invoiced)), ("Credited", m => s.Money(m.Credited)),
            ("Tax", m => s.Money(m.Tax)), ("Revenue", m => s.Money(m.Revenue)), ("Collected", m => s.Money(m.Collected)), ("Refunded", m => s.Money(m.Refunded))),
    ]);

    private static Task<View> Churn(ReportScope s, string title) => ViewAsync(s, title, new ChurnQuery { Currency = s.Currency.Code }, (ChurnReport r) =>
    [
        Charts.Churn(r),
        Table.Of(
            r.Months, Empty, ("Month", m => Words.Month(m.Month)), ("Customers at start", m => Cell.Number(m.CustomersAtStart)), ("Lost", m => Cell.Number(m.CustomersChurned)),
            ("Customer churn", m => Cell.Rate(m.CustomerChurnRate)), ("MRR lost", m => s.Money(m.MrrChurned)), ("MRR churn", m => Cell.Rate(m.MrrChurnRate))),
    ]);

    private static Task<View> ChurnReasons(ReportScope s, string title) => ViewAsync(s, title, new ChurnReasonsQuery { Currency = s.Currency.Code }, (ChurnReasonsReport r) =>
        [Table.Of(r.Reasons, Empty, ("Reason", row => Cell.Prose(row.Reason)), ("Subscriptions", row => Cell.Number(row.Subscriptions)))]);

    private static Task<View> LifetimeValue(ReportScope s, string title) => ViewAsync(s, title, new LifetimeValueQuery { Currency = s.Currency.Code }, (LifetimeValueReport r) =>
    [
        new Stats(
            ("Lifetime value", s.Money(r.LifetimeValue).Text ?? "–", "MRR per customer over monthly churn"),
            ("MRR per customer", s.Money(r.MrrPerCustomer).Text ?? "–", null),
            ("Monthly churn", Words.Rate(r.MonthlyChurnRate), null),
            ("Lifetime in months", Cell.Number(r.LifetimeMonths).Text ?? "–", null)),
    ]);

    private static Task<View> Trials(ReportScope s, string title) => ViewAsync(s, title, new TrialConversionQuery { Currency = s.Currency.Code }, (ConversionReport r) => Conversion(title, r));

    private static Task<View> FreePlans(ReportScope s, string title) => ViewAsync(s, title, new FreeConversionQuery { Currency = s.Currency.Code }, (ConversionReport r) => Conversion(title, r));

    private static Block[] Conversion(string title, ConversionReport r) =>
    [
        Charts.Conversion(title, r),
        Table.Of(r.Months.Append(r.Total), Empty, ("Month", m => Words.Month(m.Month)), ("Started", m => Cell.Number(m.Started)), ("Converted", m => Cell.Number(m.Converted)), ("Rate", m => Cell.Rate(m.Rate))),
    ];

    private static Task<View> Grace(ReportScope s, string title) => ViewAsync(s, title, new GraceRecoveryQuery { Currency = s.Currency.Code }, (GraceReport r) =>
    [
        Charts.Grace(r),
        Table.Of(
            r.Months.Append(r.Total), Empty, ("Month", m => Words.Month(m.Month)), ("Entered grace", m => Cell.Number(m.Entered)), ("Recovered", m => Cell.Number(m.Recovered)),
            ("Lost", m => Cell.Number(m.Lost)), ("Rate", m => Cell.Rate(m.Rate))),
    ]);

    private static Task<View> Payments(ReportScope s, string title) => ViewAsync(s, title, new PaymentSuccessQuery { Currency = s.Currency.Code }, (PaymentReport r) =>
    [
        Table.Of(
            r.Providers, Empty, ("Provider", p => Words.Of(p.Provider)), ("Succeeded", p => Cell.Number(p.Succeeded)), ("Failed", p => Cell.Number(p.Failed)),
            ("Rate", p => Cell.Rate(p.Rate)), ("Collected", p => s.Money(p.Collected))),
    ]);

    private static Task<View> Plans(ReportScope s, string title) => ViewAsync(s, title, new PlanCountsQuery { Currency = s.Currency.Code }, (PlanReport r) =>
    [
        Table.Of(
            r.Plans, Empty, ("Product", p => p.Product), ("Plan", p => p.Plan), ("Active", p => Cell.Number(p.Active)), ("Trial", p => Cell.Number(p.Trial)),
            ("In grace", p => Cell.Number(p.GracePeriod)), ("Paused", p => Cell.Number(p.Paused)), ("Unpaid", p => Cell.Number(p.Unpaid)), ("Total", p => Cell.Number(p.Total))),
    ]);

    private static Task<View> Adoption(ReportScope s, string title) => ViewAsync(s, title, new FeatureAdoptionQuery(), (AdoptionReport r) =>
    [
        Table.Of(
            r.Features, Empty, ("Month", f => Words.Month(f.Month)), ("Feature", f => f.Feature), ("Customers using it", f => Cell.Number(f.Users)),
            ("All customers", f => Cell.Number(f.Customers)), ("Adoption", f => Cell.Rate(f.Rate))),
    ]);

    private static Task<View> Credits(ReportScope s, string title) => ViewAsync(s, title, new CreditsQuery(), (CreditReport r) =>
    [
        Table.Of(
            r.Months.Append(r.Total), Empty, ("Month", m => Words.Month(m.Month)), ("Sold", m => Cell.Number(m.Sold)), ("Granted", m => Cell.Number(m.Granted)),
            ("Used", m => Cell.Number(m.Used)), ("Expired", m => Cell.Number(m.Expired)), ("Outstanding", m => Cell.Number(m.Outstanding))),
    ]);

    private static Task<View> Schedules(ReportScope s, string title) => ViewAsync(s, title, new DeliveriesAndTripsQuery(), (ScheduleReport r) =>
    [
        Table.Of(
            r.Months.Append(r.Total), Empty, ("Month", m => Words.Month(m.Month)), ("Created", m => Cell.Number(m.DeliveriesCreated)), ("Delivered", m => Cell.Number(m.Delivered)),
            ("Failed", m => Cell.Number(m.DeliveriesFailed)), ("Canceled", m => Cell.Number(m.DeliveriesCanceled)), ("Missed", m => Cell.Number(m.DeliveriesMissed))) with { Title = "Deliveries" },
        Table.Of(
            r.Months.Append(r.Total), Empty, ("Month", m => Words.Month(m.Month)), ("Created", m => Cell.Number(m.TripsCreated)), ("Completed", m => Cell.Number(m.TripsCompleted)),
            ("Canceled", m => Cell.Number(m.TripsCanceled)), ("Missed", m => Cell.Number(m.TripsMissed))) with { Title = "Trips" },
    ]);
}
