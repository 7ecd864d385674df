using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Infrastructure.Hosting;

namespace Subscriptions.Scenario.Tests.Reports;

public sealed class QuarterTests(Quarter quarter) : IClassFixture<Quarter>
{
    private const string Usd = "currency=USD&from=2027-01-01";

    private Service Api => quarter.Api;

    [Fact]
    public async Task Mrr_moves_from_each_opening_to_its_closing() => (await Api.Shows($"reports/mrr?{Usd}", "months", """
        month   | start | new   | expansion | reactivation | contraction | churn | end
        2027-01 | 0     | 16286 | 0         | 0            | 0           | 0     | 16286
        2027-02 | 16286 | 2800  | 2800      | 0            | 0           | 1400  | 20486
        2027-03 | 20486 | 0     | 0         | 4133         | 2800        | 6933  | 14886
        """)).Has(new { mrr = 14886, arr = 178632, payingCustomers = 5, to = "2027-03-31" });

    [Fact]
    public async Task A_range_that_cuts_months_counts_its_own_days_and_opens_with_all_before_them()
    {
        (await Api.Shows("reports/mrr?currency=USD&from=2027-02-10&to=2027-03-05", "months", """
            month   | start | new  | expansion | reactivation | contraction | churn | end
            2027-02 | 14886 | 2800 | 2800      | 0            | 0           | 0     | 20486
            2027-03 | 20486 | 0    | 0         | 2800         | 2800        | 2800  | 17686
            """)).Has(new { mrr = 17686 });
        await Api.Shows("reports/revenue?currency=USD&from=2027-02-15&to=2027-02-15", "months", """
            month   | invoiced | credited | tax | revenue | collected | refunded
            2027-02 | 1652     | 0        | 252 | 1400    | 1652      | 0
            """);
    }

    [Fact]
    public async Task Revenue_is_what_was_settled_less_credit_notes_and_tax() => (await Api.Shows($"reports/revenue?{Usd}", "months", """
        month   | invoiced | credited | tax  | revenue | collected | refunded
        2027-01 | 26343    | 0        | 951  | 25392   | 26343     | 0
        2027-02 | 18956    | 0        | 1203 | 17753   | 18956     | 0
        2027-03 | 17808    | 1190     | 1265 | 15353   | 17808     | 1190
        """)).Has(new { total = new { invoiced = 63107, credited = 1190, tax = 3419, revenue = 58498, collected = 63107, refunded = 1190 } });

    [Fact]
    public async Task Currencies_are_kept_apart_and_a_renewal_without_grace_is_no_churn()
    {
        await Api.Shows("reports/mrr?currency=JPY&from=2027-01-01", "months", """
            month   | start | new | expansion | reactivation | contraction | churn | end
            2027-01 | 0     | 500 | 0         | 0            | 0           | 0     | 500
            2027-02 | 500   | 0   | 0         | 0            | 0           | 0     | 500
            2027-03 | 500   | 0   | 0         | 0            | 0           | 0     | 500
            """);
        (await Api.Get("reports/revenue?currency=JPY")).Has(new { from = "2026-04-01", total = new { revenue = 1500 } });
        (await Api.Get("reports/mrr?currency=EUR")).Has(new { mrr = 0, arr = 0 });
        (await Api.Get("reports/lifetime-value?currency=JPY")).Has(new { mrrPerCustomer = 500, lifetimeValue = (long?)null });
        (await Api.Get("reports/currencies")).Has(new { currencies = new[] { "USD", "JPY" } });
    }

    [Fact]
    public async Task Churn_counts_a_pause_and_groups_reasons_whatever_their_case()
    {
        (await Api.Shows($"reports/churn?{Usd}", "months", """
            month   | customers_at_start | customers_churned | customer_churn_rate | mrr_churned | mrr_churn_rate
            2027-01 | 0                  | 0                 |                     | 0           |
            2027-02 | 6                  | 1                 | 0.1667              | 1400        | 0.086
            2027-03 | 6                  | 3                 | 0.5                 | 6933        | 0.3384
            """)).Has(new { monthlyChurnRate = 0.3333, reasons = new[] { new { reason = "too expensive" }, new { reason = "not paid" } } });
        await Api.Shows($"reports/churn-reasons?{Usd}", "reasons", """
            reason        | subscriptions
            too expensive | 2
            not paid      | 1
            """);
    }

    [Fact]
    public Task Lifetime_value_is_mrr_per_customer_over_churn() => Api.Shows($"reports/lifetime-value?{Usd}", null, """
        currency | from       | to         | mrr_per_customer | monthly_churn_rate | lifetime_months | lifetime_value
        USD      | 2027-01-01 | 2027-03-31 | 2977             | 0.3333             | 3               | 8932
        """);

    [Fact]
    public Task A_trial_converts_in_the_month_that_it_began() => Api.Shows($"reports/trial-conversion?{Usd}&to=2027-02-28", "months", """
        month   | started | converted | rate
        2027-01 | 2       | 1         | 0.5
        2027-02 | 0       | 0         |
        """);

    [Fact]
    public Task Grace_counts_only_renewals_that_were_not_paid_at_once() => Api.Shows($"reports/grace-recovery?{Usd}", "months", """
        month   | entered | recovered | lost | rate
        2027-01 | 0       | 0         | 0    |
        2027-02 | 2       | 1         | 1    | 0.5
        2027-03 | 0       | 0         | 0    |
        """);

    [Fact]
    public Task Payment_success_goes_by_provider() => Api.Shows($"reports/payment-success?{Usd}", "providers", """
        provider | succeeded | failed | rate | collected
        offline  | 10        | 0      | 1    | 34743
        sandbox  | 8         | 2      | 0.8  | 28364
        """);

    [Theory]
    [InlineData("2027-01-10", "4 | 2 | 0 | 0 | 0 | 6")]
    [InlineData("2027-02-01", "4 | 0 | 2 | 0 | 0 | 6")]
    [InlineData("2027-03-10", "4 | 0 | 0 | 1 | 0 | 5")]
    [InlineData("2027-03-31", "4 | 0 | 0 | 0 | 0 | 4")]
    public Task Plans_are_counted_as_they_stood_on_a_day(string day, string basic) => Api.Shows($"reports/plans?currency=USD&to={day}", "plans", $"""
        product | plan  | active | trial | grace_period | paused | unpaid | total
        app     | basic | {basic}
        app     | pro   | 1      | 0     | 0            | 0      | 0      | 1
        """);

    [Fact]
    public Task Adoption_counts_a_customer_once_a_month_and_starts_with_a_whole_one() => Api.Shows("reports/feature-adoption?from=2027-01-15&to=2027-02-28", "features", """
        month   | feature | users | customers | rate
        2027-01 | seats   | 2     | 10        | 0.2
        2027-01 | reports | 0     | 10        | 0
        2027-02 | seats   | 1     | 10        | 0.1
        2027-02 | reports | 1     | 10        | 0.1
        """);

    [Fact]
    public async Task A_customer_sees_their_own_usage_with_its_peaks_and_what_they_leave_unused()
    {
        var ann = await Api.AsCustomer("ann");
        var usage = await ann.Shows("customers/me/usage?from=2027-01-01", "history", """
            date       | feature | consumed | peak
            2027-01-01 | seats   | 2        | 2
            2027-01-20 | seats   | 3        | 5
            2027-02-15 | reports | 4        | 4
            2027-02-15 | seats   | 1        | 5
            """);

        usage.At("features.0").Has(new { feature = "seats", limit = 20, used = 5, shareUsed = 0.25, consumed = 6, peakMonth = "2027-01" });
        usage.At("features.1").Has(new { feature = "reports", limit = (long?)null, shareUsed = (decimal?)null, consumed = 4 });
        Assert.Equal(["2027-01-20", "2027-01-01", "2027-02-15"], usage.Items("features.0.peakDays").Select(day => day["date"]));
        (await ann.Get("customers/me/usage?to=2027-01-31")).Has(new { unusedFeatures = new[] { "reports" } });
        Assert.Equal((404, 403), ((await ann.TryGet("customers/bob/usage")).Status, (await ann.TryGet("reports/mrr?currency=USD")).Status));
    }

    [Theory]
    [InlineData("", "currency")]
    [InlineData("currency=dollars", "currency")]
    [InlineData("currency=USD&from=31/01/2027", "from")]
    [InlineData("currency=USD&to=2027-02-30", "to")]
    [InlineData("currency=USD&to=9999-12-31", "to")]
    [InlineData("currency=USD&from=2027-03-01&to=2027-02-01", "from")]
    [InlineData("currency=USD&from=2017-01-01", "120 months")]
    [InlineData("currency=USD&format=xlsx", "format")]
    [InlineData("currency=dollars&format=csv", "currency")]
    public async Task Bad_input_is_named(string query, string mention) => (await Api.TryGet($"reports/mrr?{query}")).Invalid(mention);

    [Fact]
    public async Task A_rebuild_gives_the_same_reports()
    {
        var paths = await ReportSteps.All(Api, "from=2027-01-15&consistent=true");
        async Task<string[]> Everything() => [.. (await Task.WhenAll(paths.Select(Api.Get))).Select(report => report.Text)];
        var before = await Everything();

        await Api.Services.GetRequiredService<Stores>().RebuildAsync((_, _) => { }, default);

        Assert.Equal(before, await Everything());
    }
}
