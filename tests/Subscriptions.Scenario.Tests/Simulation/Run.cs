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
        for (var (step, end) = (0, world.Now + Duration.FromDays(days)); world.Now < end; step++)
        {
            await LiveADay(world, people, errands);
            outages += (world.ReadStore.IsDown = world.Chance(12)) ? 1 : 0;
            if (step % 25 == 10)
            {
                restarts++;
                await world.Api.Restart();
            }

            // Without jobs, it is as if the service had been down all that time.
            await world.Pass(Duration.FromHours(world.Dice.Next(1, 14 * 24)), runJobs: world.Chance(92));
        }

        await world.CalmDown();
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
}
