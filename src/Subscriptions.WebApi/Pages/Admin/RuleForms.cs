using Subscriptions.Domain.Catalog;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

/// <summary>The catalog's items that stand apart from products.</summary>
internal static class RuleForms
{
    public static async Task<View> Feature(Visit visit)
    {
        var old = CatalogEditor.Find(visit, "id", EntryKind.Feature, (await visit.CatalogAsync()).Features, feature => feature.Key);
        return CatalogEditor.Editor(
            visit,
            EntryKind.Feature,
            input => new Feature(input.Required("key"), input.Chosen<FeatureKind>("kind"), input.Text("name"), input.Text("description"), input.PeriodOf("reset"), input.Flag("public")),
            CatalogEditor.Key(old?.Key),
            new Field("name", "Name", old?.Name),
            new Field("description", "Description", old?.Description, Type: "textarea"),
            Field.Choice("kind", "Kind", old?.Kind, "A toggle is on or off, and a value is a text. A limit counts what exists; a quota counts use, and resets."),
            CatalogEditor.Period("reset", "A quota resets every", old?.Reset, "Left blank, it resets with the billing period."),
            Field.Check("public", "Public", old?.Public == true, "It stays allowed after the subscription ends."));
    }

    public static async Task<View> CreditRule(Visit visit)
    {
        var old = CatalogEditor.Find(visit, "id", EntryKind.CreditRule, (await visit.CatalogAsync()).CreditRules, rule => rule.Key);
        return CatalogEditor.Editor(
            visit,
            EntryKind.CreditRule,
            input => new CreditRule(
                input.Required("key"), input.Required("action"), input.Number("credits") ?? throw FormInput.Missing("credits"), input.Text("customerType"), input.Text("module"),
                input.Choice<RuleMeasure>("by"), input.Number("min"), input.Number("max"), input.Flag("perKm"), input.Text("name")),
            CatalogEditor.Key(old?.Key),
            new Field("name", "Name", old?.Name),
            new Field("action", "Action", old?.Action, "What your app names when it spends, such as ride.").Required(),
            Field.Number("credits", "Credits", old?.Credits).Required(),
            Field.Check("perKm", "For each kilometre", old?.PerKm == true),
            Field.Heading("Applies only to", "Of the rules that match, the most specific one counts."),
            new Field("customerType", "Customer type", old?.CustomerType),
            new Field("module", "Module", old?.Module),
            Field.Choice("by", "A range of", old?.By).Or("No range"),
            Field.Number("min", "From", old?.Min),
            Field.Number("max", "Below", old?.Max));
    }

    public static async Task<View> Coupon(Visit visit)
    {
        var old = CatalogEditor.Find(visit, "id", EntryKind.Coupon, (await visit.CatalogAsync()).Coupons, coupon => coupon.Key);
        var oldDate = old?.ExpiresAt?.DateIn(visit.Zone);
        return CatalogEditor.Editor(
            visit,
            EntryKind.Coupon,
            input =>
            {
                var currency = input.Text("amountOff") is null ? null : input.CurrencyOf("currency");

                // The form shows only the day, so an untouched one keeps its time.
                var expiresAt = input.Date("expiresAt") == oldDate ? old?.ExpiresAt : input.Date("expiresAt")?.StartIn(visit.Zone);
                return new Coupon(
                    input.Required("key"), input.Number("percentOff"), currency is null ? null : input.Amount("amountOff", currency), currency,
                    input.Chosen<CouponDuration>("duration"), input.Whole("periods"), expiresAt, input.Whole("maxRedemptions"), input.List("products"));
            },
            CatalogEditor.Key(old?.Key, "Code"),
            Field.Number("percentOff", "Percent off", old?.PercentOff),
            Field.Money("amountOff", "Or amount off", old?.AmountOff, old?.Currency),
            new Field("currency", "Currency of the amount", old?.Currency?.Code),
            Field.Choice("duration", "Lasts", old?.Duration),
            Field.Number("periods", "Periods, if it repeats", old?.Periods),
            Field.Date("expiresAt", "Expires on", oldDate, "It cannot be redeemed on or after this day."),
            Field.Number("maxRedemptions", "Most uses", old?.MaxRedemptions),
            new Field("products", "Products", string.Join(", ", old?.Products ?? []), "Their keys, separated by commas. Without any, it is good for all."));
    }

    public static async Task<View> TaxRate(Visit visit)
    {
        var old = CatalogEditor.Find(visit, "id", EntryKind.TaxRate, (await visit.CatalogAsync()).TaxRates, rate => rate.Key);
        return CatalogEditor.Editor(
            visit,
            EntryKind.TaxRate,
            input => new TaxRate(
                input.Required("country").ToUpperInvariant(), input.Required("name"), input.Number("percent") ?? throw FormInput.Missing("percent"), input.Text("region"), input.Flag("inclusive")),
            new Field("country", "Country", old?.Country, "Two letters, such as DE.") { IsRequired = true, IsReadOnly = old is not null },
            new Field("region", "Region", old?.Region, "A region's rate is used in place of its country's.") { IsReadOnly = old is not null },
            new Field("name", "Name", old?.Name, "Printed on invoices, such as VAT.").Required(),
            Field.Number("percent", "Percent", old?.Percent).Required(),
            Field.Check("inclusive", "Prices already include it", old?.Inclusive == true));
    }
}
