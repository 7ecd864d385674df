using System.Text;

namespace Subscriptions.Scenario.Tests.Catalog;

public sealed class CatalogTests
{
    private const string Price = """{"key": "p", "amount": 100, "currency": "USD", "period": "P1M"}""";

    [Fact]
    public async Task A_dry_run_shows_the_difference_and_applying_again_changes_nothing()
    {
        await using var api = await Service.Start(Catalogs.Shop);
        var stored = (await api.Get("catalog")).Text;
        Assert.Empty((await api.Put("catalog", Catalogs.Shop)).Items("changes"));
        Assert.Empty((await api.Put("catalog", stored)).Items("changes"));
        Assert.Empty((await api.Put("catalog", Catalogs.Shop.Replace("\"percent\": 18", "\"percent\": 18.00"))).Items("changes"));

        var edited = Catalogs.Shop.Replace("\"amount\": 5600", "\"amount\": 6000").Replace("\"key\": \"WELCOME\"", "\"key\": \"HELLO\"");
        (await api.Put("catalog?dryRun=true", edited)).Has(new
        {
            dryRun = true,
            changes = new object[]
            {
                new { action = "update", kind = "price", key = "pro", version = 2, fields = new[] { "amount" } },
                new { action = "create", kind = "coupon", key = "HELLO" },
                new { action = "archive", kind = "coupon", key = "WELCOME" },
            },
        });
        (await api.TryPut("catalog?dry_run=true", edited)).Invalid("dry_run");
        Assert.Equal(stored, (await api.Get("catalog")).Text);

        Assert.Equal(3, (await api.Put("catalog", """{"taxRates": []}""")).Items("changes").Count);
        Assert.Equal(2, (await api.Get("catalog")).Items("products").Count);
    }

    [Fact]
    public async Task Subscribers_keep_their_version_until_they_are_migrated()
    {
        await using var api = await Catalogs.StartShop();
        await api.AddCustomer("bob");
        await api.AddCustomer("cy");
        await api.SetCard("ann");
        var ann = await api.Buy("ann", "basic");
        var cy = (await api.Subscribe("cy", "basic")).Id;

        await api.Put("catalog", Catalogs.Shop.Replace("\"seats\": 10", "\"seats\": 12").Replace("\"basic\", \"amount\": 2800", "\"basic\", \"amount\": 3000"));
        await api.Buy("bob", "basic");
        (await api.Check("bob", "seats")).Has(new { limit = 12 });
        (await api.Post("plan-migrations", new { product = "app", plan = "basic", when = "period_end" }))
            .Has(new { migrated = 1, unchanged = 1, skipped = new[] { new { id = cy, code = "invoice_open" } }, nextCursor = (string?)null });
        await api.Delete($"subscriptions/{ann}/change");

        await api.MoveTo("2027-02-10");
        (await api.Check("ann", "seats")).Has(new { limit = 10 });
        (await api.Post($"subscriptions/{ann}/migrate")).Has(new { planVersion = 2, priceVersion = 2, amount = 3000 });
        (await api.Check("ann", "seats")).Has(new { limit = 12 });

        await api.MoveTo("2027-03-01");
        Assert.Equal(["2027-01-01 2800 paid", "2027-02-01 2800 paid", "2027-03-01 3000 paid"], await api.Invoices("ann"));
    }

    [Fact]
    public async Task What_is_archived_cannot_be_bought_but_goes_on_for_its_subscribers()
    {
        await using var api = await Catalogs.StartShop();
        await api.SetCard("ann");
        await api.Buy("ann", "pro");

        await api.Delete("catalog/products/app/plans/pro");
        await api.AddCustomer("bob");
        (await api.TryPost("subscriptions", new { customerId = "bob", price = "pro" })).Refused("price_archived");
        Assert.DoesNotContain((await api.Get("plans")).Data, plan => plan["key"] == "pro");
        (await api.Get("catalog/versions?kind=price&key=pro")).Has(new { data = new[] { new { archived = true, version = 1 }, new { archived = false, version = 1 } } });

        await api.MoveTo("2027-02-15");
        (await api.Check("ann", "export")).Has(new { allowed = true });
        (await api.TryPut("catalog", Catalogs.Shop.Replace("\"reports\", \"kind\": \"quota\", \"reset\": \"P1M\"", "\"reports\", \"kind\": \"limit\""))).Invalid("features[1].kind");
    }

    [Fact]
    public async Task Single_items_are_created_updated_and_archived()
    {
        await using var api = await Service.Start();
        await api.Post("catalog/features", new { key = "seats", kind = "limit" });
        await api.Post("catalog/products", new { key = "app", name = "App" });
        await api.Post("catalog/products/app/plans", new { key = "one", name = "One", features = new { seats = 1 } });
        await api.Post("catalog/products/app/plans/one/prices", Price);
        await api.Post("catalog/tax-rates", new { country = "US", region = "NY", name = "Sales tax", percent = 4 });

        (await api.Put("catalog/products/app/plans/one", new { key = "one", name = "One", features = new { seats = 2 } }))
            .Has(new { changes = new[] { new { action = "update", key = "app/one", version = 2 } } });
        await api.Put("catalog/products/app", new { key = "app", name = "Application" });
        (await api.Get("plans")).Has(new { data = new[] { new { productName = "Application", version = 2, prices = new[] { new { key = "p", version = 1 } } } } });

        (await api.TryPost("catalog/features", new { key = "seats", kind = "toggle" })).Refused("key_taken");
        (await api.TryPut("catalog/features/seats", new { key = "chairs", kind = "limit" })).Invalid("key");
        (await api.TryPost("catalog/products/nope/plans", new { key = "one", name = "One" })).Failed(404, "product_not_found");
        (await api.Send(HttpMethod.Delete, "catalog/features/seats")).Invalid("products[0].plans[0].features.seats");
        (await api.Delete("catalog/tax-rates/US-NY")).Has(new { changes = new[] { new { action = "archive" } } });
    }

    [Fact]
    public async Task A_fault_names_its_json_path_and_changes_nothing()
    {
        await using var api = await Service.Start();
        static string WithPlan(string fields) => $$"""{"features": [{"key": "n", "kind": "limit"}], "products": [{"key": "a", "name": "A", "plans": [{"key": "b", "name": "B", {{fields}} }]}]}""";
        static string WithPrice(string from, string to) => WithPlan($"\"prices\": [{Price.Replace(from, to)}]");
        const string PricePath = "products[0].plans[0].prices[0]";

        (string Catalog, string Mention)[] faults =
        [
            (WithPrice("100", "-1"), $"{PricePath}.amount: Must be from 0"),
            (WithPrice("100", "1.5"), $"{PricePath}.amount: Must be a whole number"),
            (WithPrice("100", "99999999999999999999"), $"{PricePath}.amount"),
            (WithPrice("USD", "usd"), $"{PricePath}.currency: Must be an ISO 4217"),
            (WithPrice("P1M", "PT1H"), $"{PricePath}.period"),
            (WithPrice("P1M", "P0D"), $"{PricePath}.period"),
            (WithPrice("\"period\"", "\"perod\""), $"{PricePath}.perod: Is not a known field"),
            (WithPrice(", \"period\": \"P1M\"", ""), $"{PricePath}.period: Is required"),
            (WithPrice("\"p\"", "null"), $"{PricePath}.key"),
            (WithPrice("}", ", \"trial\": true}"), $"{PricePath}.amount: A trial costs nothing"),
            (WithPrice("100", "0, \"trial\": true, \"then\": \"x\""), $"{PricePath}.then"),
            (WithPlan($"\"prices\": [{Price}, {Price}]"), "products[0].plans[0].prices[1].key"),
            (WithPlan("\"prices\": [null]"), $"{PricePath}: Must be an object"),
            (WithPlan("\"features\": {\"n\": true}"), "products[0].plans[0].features.n: A limit takes"),
            (WithPlan("\"features\": {\"n\": null}"), "products[0].plans[0].features.n"),
            (WithPlan("\"features\": {\"n\": [1]}"), "products[0].plans[0].features.n"),
            (WithPlan("\"features\": {\"m\": 1}"), "no feature 'm'"),
            (WithPlan("\"trips\": {\"perMonth\": 0, \"maxDistanceKm\": 5}"), "products[0].plans[0].trips.perMonth"),
            ("""{"features": [{"key": "n", "kind": "meter"}]}""", "features[0].kind: Must be one of: toggle, value, limit, quota"),
            ("""{"products": [{"key": "a", "name": "A", "signupPrice": "x"}]}""", "products[0].signupPrice"),
            ("""{"coupons": [{"key": "C", "percentOff": 120}]}""", "coupons[0].percentOff"),
            ("{\n\"features\": [}", "line 2"),
            ("[]", "$: Must be an object"),
        ];
        foreach (var (catalog, mention) in faults)
            (await api.TryPut("catalog", catalog)).Invalid(mention);

        Assert.Empty((await api.Get("catalog/versions")).Data);
    }

    [Fact]
    public async Task A_file_is_read_as_editors_save_it()
    {
        await using var api = await Service.Start();
        const string Text = "// A comment\r\n{\"products\": [{\"key\": \"a\", \"name\": \"Café\"},]}";

        foreach (var encoding in new Encoding[] { new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode, new UnicodeEncoding(false, false) })
        {
            await api.Put("catalog", new ByteArrayContent([.. encoding.GetPreamble(), .. encoding.GetBytes(Text)]));
            (await api.Get("catalog")).Has(new { products = new[] { new { name = "Café" } } });
        }

        (await api.TryPut("catalog", new ByteArrayContent(Encoding.Latin1.GetBytes(Text)))).Invalid("UTF-8");
    }
}
