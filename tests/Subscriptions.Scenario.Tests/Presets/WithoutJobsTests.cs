using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Common;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Scenario.Tests.Presets;

public sealed class WithoutJobsTests
{
    [Theory]
    [InlineData("dining", "premium-180", "basic-180")]
    [InlineData("cafe", "cafe-quarterly", null)]
    [InlineData("saas", "saas-business-monthly", "saas-free")]
    [InlineData("meal-delivery", "vendor-pro-monthly", "vendor-standard-monthly")]
    public async Task A_year_gives_the_same_access_answers_when_no_job_ever_runs(string preset, string price, string? downgrade)
    {
        var withJobs = await LiveThrough(runJobs: true);

        Assert.Equal(withJobs, await LiveThrough(runJobs: false));
        Assert.All(["\"ok\"", "\"paused\"", "\"canceled\"", "\"expired\""], reason => Assert.Contains(withJobs, answer => answer.Contains(reason, StringComparison.Ordinal)));

        async Task<List<string>> LiveThrough(bool runJobs)
        {
            await using var api = await Service.Start(preset);
            string[] customers = ["idle", "unpaid", "lapsing", "leaving", "pausing", "changing"];
            foreach (var customer in customers)
                await api.AddCustomer(customer, type: "vendor");

            await api.Subscribe("unpaid", price);
            await api.Buy("lapsing", price);
            await api.Post($"subscriptions/{await api.Buy("leaving", price)}/cancel");
            await api.Post($"subscriptions/{await api.Buy("pausing", price)}/pause", new { until = "2027-03-01T00:00:00Z" });
            if (downgrade is not null)
                await api.Change(await api.Buy("changing", price), downgrade);

            List<string> answers = [];
            foreach (var day in new[] { "01-02", "01-04", "01-08", "01-31", "02-01", "02-03", "02-04", "02-08", "03-01", "04-01", "04-04", "06-30", "07-02", "07-03", "08-30", "12-31" })
            {
                await api.MoveTo($"2027-{day}", runJobs);
                foreach (var customer in customers)
                    answers.Add((await api.Get($"customers/{customer}/entitlements")).Text);
            }

            return answers;
        }
    }

    [Fact]
    public async Task A_consume_that_comes_before_the_renewal_job_leaves_the_renewal_to_it()
    {
        await using var api = await Catalogs.StartShop();
        var id = await api.Buy("ann", "basic");
        await api.Post("customers/ann/balance/adjustments", new { amount = 3000, currency = "USD", reason = "Goodwill" });
        await api.MoveTo("2027-02-02", runJobs: false);

        await api.Consume("ann", "reports");
        await api.MoveTo("2027-02-02");

        Assert.Equal(["2027-01-01 2800 paid", "2027-02-01 2800 paid"], await api.Invoices("ann"));
        Assert.Equal(["created", "activated", "renewed"], await api.History(id));
        Assert.Equal(200, await api.Balance("ann"));
        await api.ExpectSound();
    }

    [Fact]
    public async Task A_query_inside_a_transaction_looks_ahead_and_saves_nothing()
    {
        await using var api = await Catalogs.StartShop();
        var id = await api.Buy("ann", "basic");
        await api.MoveTo("2027-02-02", runJobs: false);

        await using var scope = api.Services.CreateAsyncScope();
        var seen = await scope.ServiceProvider.GetRequiredService<IUnitOfWork>().ExecuteAsync(
            () => scope.ServiceProvider.GetRequiredService<ISender>().Send(new GetSubscriptionQuery(id)), default);

        Assert.Equal(SubscriptionStatus.GracePeriod, seen.Status);
        Assert.Equal(["created", "activated"], await api.History(id));
    }
}
