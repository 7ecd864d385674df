using Microsoft.Extensions.DependencyInjection;

namespace Subscriptions.Scenario.Tests.Simulation;

/// <param name="Story">Every write's outcome and every invoice, which the same seed must give again.</param>
internal sealed record Run(IReadOnlyList<string> Faults, IReadOnlyList<string> Story, IReadOnlyDictionary<string, int> Counts)
{
    public static async Task<Run> Of(int seed, int customers, int days, Action<IServiceCollection>? plant = null)
    {
        await using var world = new World(seed);
        await world.Start(plant);
        List<Person> people = [.. Enumerable.Range(0, customers).Select(number => new Person(world, number))];
        foreach (var person in people)
            await person.Join();

        var errands = people.ConvertAll(person => new Errands(world, person, people));
        var (outages, restarts) = (0, 0);
        for (var end = world.Now + Duration.FromDays(days); world.Now < end;)
        {
            await LiveADay(world, people, errands);
            outages += (world.ReadStore.IsDown = world.Chance(12)) ? 1 : 0;
            if (world.Chance(4))
            {
                restarts++;
                await world.Api.Restart();
            }

            // Without jobs, it is as if the service had been down all that time.
            await world.Pass(Duration.FromHours(world.Dice.Next(1, 14 * 24)), runJobs: world.Chance(92));
        }

        await CalmDown(world);
        var invoices = await world.Api.List("invoices");
        var counts = new Dictionary<string, int>
        {
            ["writes"] = world.Trace.Count,
            ["invoices"] = invoices.Count,
            ["captures"] = world.Bank.Captures.Count,
            ["declines"] = world.Bank.Declines,
            ["time-outs"] = world.Bank.TimeOuts,
            ["lost webhooks"] = world.Bank.LostWebhooks,
            ["failed commits"] = world.Commits.Failures,
            ["read-store outages"] = outages,
            ["restarts"] = restarts,
        };
        string[] story = [.. world.Trace, .. invoices.Select(invoice => $"{invoice["number"]} {invoice["customerId"]} {invoice["total"]} {invoice["status"]}")];
        return new Run(await Reckoning.FaultsOf(world), story, counts);
    }

    private static async Task LiveADay(World world, List<Person> people, List<Errands> errands)
    {
        foreach (var (person, errand) in people.Zip(errands))
        {
            if (world.Chance(35))
                await person.Act();
            if (world.Chance(person.Preset is "mobility" or "meal-delivery" ? 70 : 10))
                await errand.Run();
            if (world.Dice.Next(200) == 0)
                world.Bank.ChargeBack();
        }

        await world.DeliverPost();
    }

    /// <summary>The faults stop, and the service gets the time to settle what they left open.</summary>
    private static async Task CalmDown(World world)
    {
        (world.Bank.IsCalm, world.Commits.IsCalm, world.ReadStore.IsDown) = (true, true, false);
        for (var day = 0; day < 6; day++)
        {
            await world.DeliverPost();
            await world.Pass(Duration.FromDays(1));
        }
    }
}
