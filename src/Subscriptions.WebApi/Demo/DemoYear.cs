using Subscriptions.Application.Catalog;
using Subscriptions.Application.Sandbox;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.WebApi.Demo;

/// <summary>Lives through a year with made-up customers of all five presets, by the same commands that the API sends.</summary>
internal sealed class DemoYear(IServiceProvider services, TextWriter output)
{
    public const string ShowcaseCustomer = "demo-mess-1";

    private const int DaysPerDot = 14;

    public static Instant StartOf(Instant today) => today - Duration.FromDays(Script.Days);

    public async Task RunAsync(Instant today, CancellationToken ct)
    {
        output.Write("Creating a year of demo data ");
        var script = new Script(services, StartOf(today), ct);
        foreach (var name in Presets.Names)
            await script.SendAsync(new MergeCatalogCommand(ForItsOwnTrade(name)));

        await script.SendAsync(new MergeCatalogCommand(new CatalogDefinition(
            Coupons: [new Coupon(PlanStories.Coupon, PercentOff: 20)], TaxRates: [new TaxRate("DE", "VAT", 19), new TaxRate("GB", "VAT", 20)])));
        PlanStories.Write(script);
        RideStories.Write(script);
        MealStories.Write(script);

        var dots = 0;
        while (script.NextDay is { } day)
        {
            await script.SendAsync(new MoveClockCommand(script.InstantOf(day)));
            await script.PlayAsync(day);
            for (; dots < day / DaysPerDot; dots++)
                output.Write('.');
        }

        await script.SendAsync(new MoveClockCommand(today));
        output.WriteLine();
    }

    /// <summary>The presets share one catalog here, and each customer should get only their own trade's trial.</summary>
    private static CatalogDefinition ForItsOwnTrade(string name)
    {
        var (preset, type) = (Presets.Load(name), PlanStories.Trades.FirstOrDefault(trade => trade.Preset == name)?.CustomerType);
        Plan Restrict(Plan plan) => type is null ? plan : plan with { CustomerTypes = [type] };
        return preset with { Products = [.. preset.Products!.Select(product => product with { Plans = [.. product.Plans.Select(Restrict)] })] };
    }
}
