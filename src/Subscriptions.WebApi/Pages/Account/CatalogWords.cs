using Subscriptions.Domain.Catalog;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Account;

/// <summary>Names for catalog keys. What is archived has only its key left.</summary>
internal static class CatalogWords
{
    public static Product? ProductOf(this CatalogDefinition catalog, string key) => catalog.Products?.FirstOrDefault(product => product.Key == key);

    public static string PlanName(this CatalogDefinition catalog, string productKey, string planKey)
    {
        var product = catalog.ProductOf(productKey);
        var (productName, planName) = (product?.Name ?? productKey, product?.Plans.FirstOrDefault(plan => plan.Key == planKey)?.Name ?? planKey);
        return productName == planName ? planName : $"{productName}: {planName}";
    }

    public static string FeatureName(this CatalogDefinition catalog, string key) => catalog.Features?.FirstOrDefault(feature => feature.Key == key)?.Name ?? Words.Of(key);

    public static IEnumerable<string> Describe(this CatalogDefinition catalog, IReadOnlyDictionary<string, FeatureValue>? features) =>
        features?.Where(feature => feature.Value.IsGranted).Select(feature => feature.Value switch
        {
            { Number: { } number } => $"{catalog.FeatureName(feature.Key)}: {Words.Number(number)}",
            { Text: { } text } => $"{catalog.FeatureName(feature.Key)}: {text}",
            _ => catalog.FeatureName(feature.Key),
        }) ?? [];
}
