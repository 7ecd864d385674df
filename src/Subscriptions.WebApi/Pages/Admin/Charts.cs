using Subscriptions.Application.Reports;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

internal static class Charts
{
    public static Chart Mrr(ReportScope scope, MrrReport report) =>
        new([.. report.Months.Select(m => m.Month)], scope.Short, Of("MRR", "accent", report.Months, m => m.End))
        {
            Title = "Monthly recurring revenue",
            Headline = scope.Amount(report.Mrr),
            IsLine = true,
        };

    public static Chart Movements(ReportScope scope, MrrReport report) => new(
        [.. report.Months.Select(m => m.Month)],
        scope.Short,
        Of("New", "accent", report.Months, m => m.New),
        Of("Expansion", "green", report.Months, m => m.Expansion),
        Of("Reactivation", "teal", report.Months, m => m.Reactivation),
        Of("Contraction", "amber", report.Months, m => -m.Contraction),
        Of("Churn", "red", report.Months, m => -m.Churn))
    {
        Title = "MRR movements",
        Headline = $"{scope.Amount(report.Mrr - report.Months[0].Start)} net",
    };

    public static Chart Revenue(ReportScope scope, RevenueReport report) =>
        new([.. report.Months.Select(m => m.Month!)], scope.Short, Of("Revenue", "accent", report.Months, m => m.Revenue)) { Title = "Revenue", Headline = scope.Amount(report.Total.Revenue) };

    public static Chart Churn(ChurnReport report) =>
        new([.. report.Months.Select(m => m.Month)], share => Words.Rate(share), Of("Churn", "red", report.Months, m => m.CustomerChurnRate))
        {
            Title = "Customer churn",
            Headline = $"{Words.Rate(report.MonthlyChurnRate)} a month",
        };

    public static Chart Conversion(string title, ConversionReport report) => new(
        [.. report.Months.Select(m => m.Month!)],
        Words.Number,
        Of("Converted", "accent", report.Months, m => m.Converted),
        Of("Not yet", "grey", report.Months, m => m.Started - m.Converted))
    {
        Title = title,
        Headline = Words.Rate(report.Total.Rate),
        Counts = true,
    };

    public static Chart Grace(GraceReport report) => new(
        [.. report.Months.Select(m => m.Month!)],
        Words.Number,
        Of("Recovered", "green", report.Months, m => m.Recovered),
        Of("Lost", "red", report.Months, m => m.Lost),
        Of("Open", "grey", report.Months, m => m.Entered - m.Recovered - m.Lost))
    {
        Title = "Grace recovery",
        Headline = Words.Rate(report.Total.Rate),
        Counts = true,
    };

    private static Series Of<T>(string name, string colour, IEnumerable<T> months, Func<T, decimal?> value) => new(name, colour, [.. months.Select(value)]);
}
