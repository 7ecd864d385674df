using System.Globalization;
using Subscriptions.Domain.Catalog;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

/// <summary>Products, their plans and their prices. A credit pack is a plan with credits, and a trip plan one with trips.</summary>
internal static class ProductForms
{
    public static async Task<View> Product(Visit visit)
    {
        var catalog = await visit.CatalogAsync();
        var old = CatalogEditor.Find(visit, "id", EntryKind.Product, catalog.Products, product => product.Key);
        return CatalogEditor.Editor(
            visit,
            EntryKind.Product,
            input => new Product(
                input.Required("key"), input.Required("name"), input.Text("description"), input.Chosen<PlanChangePolicy>("planChange"),
                input.Text("signupPrice"), input.Flag("stackable"), input.Text("salesQuota")),
            CatalogEditor.Key(old?.Key),
            new Field("name", "Name", old?.Name).Required(),
            new Field("description", "Description", old?.Description, Type: "textarea"),
            Field.Select("planChange", "When a plan changes", [("prorate", "Prorate the rest of the period"), ("restart", "Start a new period"), ("blocked", "Allow no change")], old?.PlanChange.ToSnakeCase()),
            Field.Select("signupPrice", "Given to every new customer", old?.Plans.SelectMany(plan => plan.Prices).Select(price => (price.Key, price.Key)) ?? [], old?.SignupPrice).Or("Nothing"),
            Field.Select("salesQuota", "Quota that a reported sale uses", catalog.Features!.Where(f => f.IsCounted).Select(f => (f.Key, f.Name ?? f.Key)), old?.SalesQuota).Or("None"),
            Field.Check("stackable", "A customer may hold several at once", old?.Stackable == true));
    }

    public static async Task<View> Plan(Visit visit)
    {
        var catalog = await visit.CatalogAsync();
        var old = CatalogEditor.Find(visit, "id", EntryKind.Plan, ProductOf(visit, catalog).Plans, plan => plan.Key);

        // The plan's own features come first, in its order, so that saving without a change makes no new version.
        List<Feature> features = [.. (old?.Features?.Keys ?? []).SelectMany(key => catalog.Features!.Where(f => f.Key == key)).Union(catalog.Features!)];
        return CatalogEditor.Editor(
            visit,
            EntryKind.Plan,
            input => new Plan(
                input.Required("key"), input.Required("name"), input.Text("description"), input.Text("imageUrl"), input.List("customerTypes"), ReadFeatures(input, features, old),
                input.Number("credits"), input.Whole("maxMembers"), input.Number("commissionPercent"), ReadTrips(input)),
            [
                CatalogEditor.Key(old?.Key),
                new Field("name", "Name", old?.Name).Required(),
                new Field("description", "Description", old?.Description, Type: "textarea"),
                new Field("imageUrl", "Image address", old?.ImageUrl),
                new Field("customerTypes", "Customer types", string.Join(", ", old?.CustomerTypes ?? []), "Separated by commas. Without any, the plan is open to all."),
                Field.Number("maxMembers", "Most members", old?.MaxMembers, "Other customers who may share it."),
                Field.Number("commissionPercent", "Commission on sales, in percent", old?.CommissionPercent),
                Field.Heading("Credit pack", "Credits make this plan a credit pack."),
                Field.Number("credits", "Credits each period", old?.Credits),
                Field.Heading("Trip plan", "Both values make this plan a trip plan."),
                Field.Number("perMonth", "Trips a month", old?.Trips?.PerMonth),
                Field.Number("maxDistanceKm", "Longest trip, in km", old?.Trips?.MaxDistanceKm),
                features.Count == 0 ? null : Field.Heading("Features", "Leave blank what the plan does not include. A limit or quota is a number, or the word unlimited."),
                .. features.Select(feature => FieldOf(feature, old?.Grant(feature.Key))),
            ]);
    }

    public static async Task<View> Price(Visit visit)
    {
        var product = ProductOf(visit, await visit.CatalogAsync());
        var plan = CatalogEditor.Find(visit, "plan", EntryKind.Plan, product.Plans, plan => plan.Key) ?? throw FormInput.Missing("plan");
        var old = CatalogEditor.Find(visit, "id", EntryKind.Price, plan.Prices, price => price.Key);
        var siblings = product.Plans.SelectMany(other => other.Prices).ToList();
        return CatalogEditor.Editor(
            visit,
            EntryKind.Price,
            input => new Price(
                input.Required("key"), input.Amount("amount", input.CurrencyOf("currency")) ?? throw FormInput.Missing("amount"), input.CurrencyOf("currency"),
                input.PeriodOf("period") ?? throw FormInput.Missing("period"), input.Text("name"), input.Flag("recurring"), input.Whole("graceDays") ?? 0,
                input.Flag("trial"), input.Text("then"), input.Text("stripePriceId")),
            CatalogEditor.Key(old?.Key),
            new Field("name", "Name", old?.Name),
            Field.Money("amount", "Amount", old?.Amount, old?.Currency, "Such as 29.00.").Required(),
            new Field("currency", "Currency", (old ?? siblings.FirstOrDefault())?.Currency.Code).Required(),
            CatalogEditor.Period("period", "Period", old?.Period ?? BillingPeriod.Parse("P1M"), "What one payment buys.").Required(),
            Field.Check("recurring", "Renews by itself", old?.Recurring != false),
            Field.Number("graceDays", "Days of grace", old?.GraceDays ?? 0, "How long access goes on after a missed payment."),
            Field.Check("trial", "This is a free trial", old?.Trial == true),
            Field.Select("then", "After the trial", siblings.Where(price => !price.Trial).Select(price => (price.Key, price.Key)), old?.Then).Or("Nothing follows"),
            new Field("stripePriceId", "Stripe price id", old?.StripePriceId, "Only if Stripe is to run the renewals."));
    }

    private static Product ProductOf(Visit visit, CatalogDefinition catalog) =>
        CatalogEditor.Find(visit, "product", EntryKind.Product, catalog.Products, product => product.Key) ?? throw FormInput.Missing("product");

    private static string NameOf(Feature feature) => $"features.{feature.Key}";

    private static Field FieldOf(Feature feature, FeatureValue? value) => feature.Kind == FeatureKind.Toggle
        ? Field.Check(NameOf(feature), feature.Name ?? feature.Key, value is not null)
        : new Field(NameOf(feature), $"{feature.Name ?? feature.Key} ({feature.Kind.ToSnakeCase()})", value?.Text ?? value?.Number?.ToString(CultureInfo.InvariantCulture));

    private static TripAllowance? ReadTrips(FormInput input) => (input.Whole("perMonth"), input.Number("maxDistanceKm")) switch
    {
        (null, null) => null,
        var (trips, distance) => new(trips ?? throw FormInput.Missing("perMonth"), distance ?? throw FormInput.Missing("maxDistanceKm")),
    };

    private static Dictionary<string, FeatureValue>? ReadFeatures(FormInput input, List<Feature> features, Plan? old)
    {
        Dictionary<string, FeatureValue> values = [];
        foreach (var feature in features)
        {
            var value = input.Text(NameOf(feature)) switch
            {
                null => old?.Features?.GetValueOrDefault(feature.Key) is { IsGranted: false } withheld ? withheld : null,
                _ when feature.Kind == FeatureKind.Toggle => new FeatureValue(Switch: true),
                var text when !feature.IsCounted || text == FeatureValue.Unlimited => new FeatureValue(Text: text),
                var text when long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) => new FeatureValue(Number: number),
                _ => throw new InvalidInputException(NameOf(feature), "Must be a whole number, or the word unlimited."),
            };
            if (value is not null)
                values[feature.Key] = value;
        }

        return values.Count == 0 && old?.Features is null ? null : values;
    }
}
