using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.Catalog;

/// <summary>Checks that keys are unique and that what the items say of each other is so.</summary>
internal sealed class CatalogReferences(CatalogDefinition catalog)
{
    private readonly List<InputError> _errors = [];
    private readonly ILookup<string, Feature> _features = (catalog.Features ?? []).ToLookup(feature => feature.Key);
    private readonly Dictionary<string, string> _pricePaths = [];

    public IReadOnlyList<InputError> Check()
    {
        Unique(catalog.Features, "features", feature => feature.Key);
        Unique(catalog.Coupons, "coupons", coupon => coupon.Key);
        Unique(catalog.TaxRates, "taxRates", rate => rate.Key, field: "country");
        foreach (var (path, product) in Unique(catalog.Products, "products", product => product.Key))
            CheckProduct(product, path);

        foreach (var sameAction in Unique(catalog.CreditRules, "creditRules", rule => rule.Key).GroupBy(entry => entry.Item.Action))
        {
            foreach (var (index, (path, rule)) in sameAction.Index())
            {
                if (sameAction.Take(index).FirstOrDefault(earlier => earlier.Item.TiesWith(rule)).Item is { } rival)
                    Fail(path, $"Rules '{rival.Key}' and '{rule.Key}' overlap and are equally specific. Narrow one, or part their ranges.");
            }
        }

        return _errors;
    }

    private void CheckProduct(Product product, string path)
    {
        var prices = product.Plans.SelectMany(plan => plan.Prices).ToLookup(price => price.Key);
        if (product.SignupPrice is { } signup && !prices[signup].Any(price => !price.IsPaid))
            Fail($"{path}.signupPrice", $"'{signup}' is not a trial or free price of this product.");
        if (product.SalesQuota is { } quota && !_features[quota].Any(feature => feature.IsCounted))
            Fail($"{path}.salesQuota", $"'{quota}' is not a quota or limit in features.");

        foreach (var (planPath, plan) in Unique(product.Plans, $"{path}.plans", plan => plan.Key))
        {
            foreach (var (key, value) in plan.Features ?? new Dictionary<string, FeatureValue>())
                CheckGrant(key, value, $"{planPath}.features.{key}");

            foreach (var (index, price) in plan.Prices.Index())
            {
                var pricePath = $"{planPath}.prices[{index}]";
                if (!_pricePaths.TryAdd(price.Key, pricePath))
                    Fail($"{pricePath}.key", $"'{price.Key}' is already used at {_pricePaths[price.Key]}. Price keys are unique in the whole catalog.");
                if (price.Then is { } then && !prices[then].Any(next => !next.Trial))
                    Fail($"{pricePath}.then", $"'{then}' is not a paid or free price of this product.");
            }
        }
    }

    private void CheckGrant(string key, FeatureValue? value, string path)
    {
        if (_features[key].FirstOrDefault() is not { } feature)
        {
            Fail(path, $"There is no feature '{key}' in features.");
        }
        else if (value is null || !feature.Accepts(value))
        {
            Fail(path, feature.Kind switch
            {
                FeatureKind.Toggle => "A toggle takes true or false.",
                FeatureKind.Value => $"A value takes one line of 1 to {FeatureValue.MaxTextLength} characters, or false.",
                _ => $"A {feature.Kind.ToSnakeCase()} takes a whole number from 0 to {FeatureValue.MaxNumber}, \"{FeatureValue.Unlimited}\" or false.",
            });
        }
    }

    private List<(string Path, T Item)> Unique<T>(IReadOnlyList<T>? items, string path, Func<T, string> key, string field = "key")
    {
        List<(string Path, T Item)> located = [.. (items ?? []).Select((item, index) => ($"{path}[{index}]", item))];
        var seen = new Dictionary<string, string>();
        foreach (var (itemPath, item) in located.Where(entry => !seen.TryAdd(key(entry.Item), entry.Path)))
            Fail($"{itemPath}.{field}", $"'{key(item)}' is already used at {seen[key(item)]}.");

        return located;
    }

    private void Fail(string path, string message) => _errors.Add(new InputError(path, message));
}
