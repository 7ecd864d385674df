using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Catalog;
using Subscriptions.WebApi.Pages.Account;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.SelfService;

internal static class PricingScreen
{
    public static async Task<View> Show(Visit visit)
    {
        var catalog = await visit.CatalogAsync();
        var live = (await AccountBlocks.SubscriptionsAsync(visit, Caller.Me)).Where(s => !s.IsOver()).ToList();
        var products = (await visit.RowsAsync(new ListPlansQuery { CustomerId = Caller.Me })).Where(plan => plan.Prices.Count > 0).GroupBy(plan => plan.Product).ToList();
        if (products.Count == 0)
            return new View("Plans", new Notice(Tone.Neutral, "No plans are on sale at the moment."));

        return new View("Plans", [.. products.OrderByDescending(plans => live.Any(s => s.Product == plans.Key)).Select(plans =>
            new Pricing([.. plans.Select(plan => Card(visit, catalog, plan, live.FirstOrDefault(s => s.Product == plan.Product)))]) { Title = plans.First().ProductName })]);
    }

    private static PricingCard Card(Visit visit, CatalogDefinition catalog, PlanDto plan, SubscriptionDto? held)
    {
        Cell Button(Link? link, PriceDto price) => new(null) { Links = [link! with { Label = $"{link.Text} {plan.Name}, {Words.Price(price.Amount, price.Currency, price.Period)}" }] };

        // A trip plan needs a route, which the business's own app asks for.
        Cell Choice(PriceDto price) =>
            price.Eligibility?.Allowed == true && plan.Trips is not null ? Cell.Prose("Choose it in the app, with your route.")
            : price.Eligibility?.Allowed == true ? Button(visit.Link("Choose", "subscribe", null, ("price", price.Key)), price)
            : held?.Price == price.Key ? Cell.Badge("Your plan", Tone.Info)
            : held is not null && catalog.ProductOf(plan.Product)?.PlanChange != PlanChangePolicy.Blocked && SubscriptionForms.ChangesFor(held, plan).Contains(price)
                ? Button(visit.Link("Switch", "change-plan", held.Id, ("price", price.Key)), price)
            : Cell.Prose("Not available with your plan");

        string?[] extras =
        [
            plan.Credits is { } credits ? $"{Words.Number(credits)} credits" : null,
            plan.Trips is { } trips ? $"{trips.PerMonth} trips a month, up to {Words.Number(trips.MaxDistanceKm)} km" : null,
            plan.MaxMembers is { } members ? $"Share with {members} people" : null,
            plan.CommissionPercent is { } percent ? $"{Words.Number(percent)}% commission on sales" : null,
        ];
        return new PricingCard(
            plan.Name,
            plan.Description,
            held?.Plan == plan.Key,
            [.. plan.Prices.Select(price => (price.Trial ? $"Free trial, {price.Period.InWords()}" : Words.Price(price.Amount, price.Currency, price.Period), Choice(price)))],
            [.. extras.OfType<string>(), .. catalog.Describe(plan.Features)]);
    }
}
