namespace Subscriptions.Scenario.Tests.Simulation;

[OwnStores]
public sealed class SimulationTests(ITestOutputHelper output)
{
    /// <summary>Runs as <c>seed:customers:days</c>. The environment may name others, to repeat a failure or to go further.</summary>
    public static TheoryData<string> Runs => [.. (Environment.GetEnvironmentVariable("SUBSCRIPTIONS_TEST_SIMULATION") ?? "1:10:500,2:10:500").Split(',')];

    public static TheoryData<string> Bugs => [.. PlantedBugs.All.Keys];

    [Theory]
    [MemberData(nameof(Runs))]
    public async Task Whatever_fails_the_books_agree_with_the_bank_and_with_what_clients_were_told(string settings)
    {
        var numbers = Array.ConvertAll(settings.Split(':'), int.Parse);

        var run = await Run.Of(seed: numbers[0], customers: numbers[1], days: numbers[2]);

        output.WriteLine(string.Join(", ", run.Counts.Select(count => $"{count.Value} {count.Key}")));
        Assert.True(run.Faults is [], string.Join('\n', run.Faults));
        Assert.All(run.Counts, count => Assert.True(count.Value > 0, $"The run had no {count.Key}."));
    }

    [Fact]
    public async Task A_seed_reproduces_its_run_and_without_a_planted_bug_that_run_is_clean()
    {
        var (first, second) = (await Short(), await Short());

        Assert.Equal(first.Story, second.Story);
        Assert.True(first.Faults is [], string.Join('\n', first.Faults));
    }

    [Theory]
    [MemberData(nameof(Bugs))]
    public async Task A_planted_bug_is_caught(string bug)
    {
        var (plant, symptom) = PlantedBugs.All[bug];

        Assert.Contains((await Short(plant)).Faults, fault => fault.StartsWith(symptom, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_chargeback_that_overtakes_a_refund_of_ours_is_booked_in_full()
    {
        await using var world = new World(seed: 1);
        await world.Start(plant: null);
        await world.CalmDown();
        await world.Api.AddCustomer("ann");
        var purchase = await world.Api.Post("subscriptions", new { customerId = "ann", price = "rider-30", provider = Bank.ProviderName });
        world.Bank.Pay(purchase["checkout.providerReference"]);
        await world.CalmDown();

        world.Bank.IsCutOff = true;
        await world.Api.Post($"invoices/{purchase["latestInvoice.id"]}/refunds", new { amount = 500 });
        world.Bank.ChargeBack();
        await world.DeliverPost();
        await world.Pass(NodaTime.Duration.FromMinutes(1));
        await world.CalmDown();

        Assert.Equal(["500 failed", "2000 succeeded"], (await world.Api.List("refunds")).GroupBy(r => r["status"], r => r.Long("amount")).Select(same => $"{same.Sum()} {same.Key}"));
        Assert.Empty(await Reckoning.FaultsOf(world));
    }

    private static Task<Run> Short(Action<Microsoft.Extensions.DependencyInjection.IServiceCollection>? plant = null) => Run.Of(seed: 3, customers: 20, days: 90, plant);
}
