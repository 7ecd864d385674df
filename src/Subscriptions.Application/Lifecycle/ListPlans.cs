using Subscriptions.Application.Catalog;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <summary>The plans on sale, in the catalog's order. With a customer, those for their type, less any trial that they have had.</summary>
public sealed record ListPlansQuery : PagedQuery, IQuery<Page<PlanDto>>
{
    public string? CustomerId { get; init; }

    public string? Product { get; init; }
}

public sealed record PlanDto(
    string Key, string Product, string ProductName, int Version, string Name, string? Description, string? ImageUrl, IReadOnlyList<string> CustomerTypes,
    IReadOnlyDictionary<string, FeatureValue> Features, decimal? Credits, int? MaxMembers, decimal? CommissionPercent, TripAllowance? Trips, IReadOnlyList<PriceDto> Prices);

/// <param name="Eligibility">Whether the customer may buy it now. Null when no customer was named.</param>
public sealed record PriceDto(
    string Key, int Version, string? Name, long Amount, Currency Currency, BillingPeriod Period, bool Recurring, int GraceDays, bool Trial, string? Then, EligibilityDto? Eligibility);

internal sealed class ListPlansValidator : PagedQueryValidator<ListPlansQuery>;

internal sealed class ListPlansHandler(ICatalogStore catalogs, SubscriberCopies copies, Caller caller) : IRequestHandler<ListPlansQuery, Page<PlanDto>>
{
    public async Task<Page<PlanDto>> Handle(ListPlansQuery query, CancellationToken ct)
    {
        var subscriber = caller.CustomerFilter(query.CustomerId) is { } customerId ? (await copies.LoadAsync(customerId, ct)).Subscriber : null;
        var catalog = subscriber?.Account.Catalog ?? await catalogs.GetAsync(ct);
        var plans =
            from product in catalog.Current.Products!
            where query.Product is null || product.Key == query.Product
            from plan in product.Plans
            where subscriber is null || plan.IsOpenTo(subscriber.Account.Customer.Type)
            let prices = plan.Prices.Select(price => Present(catalog.FindOffer(price.Key)!, subscriber)).Where(price => price.Eligibility?.Reason != "trial_already_used").ToList()
            where prices.Count > 0
            select new PlanDto(
                plan.Key, product.Key, product.Name, catalog.FindOffer(prices[0].Key)!.Key.PlanVersion, plan.Name, plan.Description, plan.ImageUrl, plan.CustomerTypes ?? [],
                plan.Features ?? new Dictionary<string, FeatureValue>(), plan.Credits, plan.MaxMembers, plan.CommissionPercent, plan.Trips, prices);
        return query.PageOf(plans, plan => CatalogEntry.PlanKey(plan.Product, plan.Key));
    }

    private static PriceDto Present(Offer offer, Subscriber? subscriber)
    {
        var p = offer.Price;
        var eligibility = subscriber is null ? null : EligibilityDto.Of(subscriber.RefusalToBuy(offer));
        return new PriceDto(p.Key, offer.Key.PriceVersion, p.Name, p.Amount, p.Currency, p.Period, p.Recurring, p.GraceDays, p.Trial, p.Then, eligibility);
    }
}
