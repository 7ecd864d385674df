using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Common;
using Subscriptions.Application.Common.Json;
using Subscriptions.Application.Common.Pipeline;
using Subscriptions.Application.ReadModels;
using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Infrastructure.ReadModels;
using Subscriptions.Scenario.Tests.Notifications;
using Subscriptions.Scenario.Tests.Payments;

namespace Subscriptions.Scenario.Tests.Transfers;

public sealed class ErasureTests
{
    [Fact]
    public async Task An_export_has_all_of_one_customer_and_after_erasure_only_invoices_name_them()
    {
        await using var receiver = await Receiver.Start();
        receiver.AnswerWith(500, "No account for zq@private.example");
        await using var api = await Office.Start(new ServiceOptions { Catalog = "mobility" });
        await api.AddEndpoint(receiver.Url, "subscription.*");
        var (plan, pass, meals) = await BusyCustomer.Live(api);
        await api.Grant("ann", 7);
        await api.Deliver();

        var export = (await api.Get("customers/z/export")).Has(new { customer = new { name = "Zelda Quill", email = "zq@private.example" } });
        foreach (var (collection, list) in new[] { ("invoices", "invoices"), ("subscriptions", "subscriptions"), ("payments", "payments"), ("deliveries", "deliveries"), ("trips", "trips"), ("walletTransactions", "wallet-transactions"), ("events", "events"), ("alerts", "alerts") })
            Assert.Equal((await api.List($"{list}?customerId=z")).Select(item => item.Id).Order(), export.Items($"records.{collection}").Select(item => item.Id).Order());

        Assert.DoesNotContain("\"ann\"", export.Text);
        Assert.Null((await (await api.AsCustomer("z")).Get("customers/me/export")).At("records.alerts").Json);
        Assert.Equal(404, (await (await api.AsCustomer("ann")).TryGet("customers/z/export")).Status);

        foreach (var running in new[] { pass, meals, plan })
        {
            (await api.TryPost("customers/z/erasure")).Refused("customer_still_active");
            await api.Post($"{running}/cancel", running == meals ? new { reason = BusyCustomer.Note } : new { reason = BusyCustomer.Note, when = "now" }, idempotencyKey: running);
        }

        Assert.Superset(new HashSet<string> { "document customers", "idempotency answer", "mail file" }, (await Holding(api, "zq@private")).ToHashSet());
        (await api.Post("customers/z/erasure")).Has(new { name = "Erased customer", email = (string?)null, paymentMethod = (object?)null });
        await api.MoveTo("2027-03-05");

        foreach (var gone in new[] { "zq@private", "Hidden Road", "52.123456", BusyCustomer.Note })
            Assert.Equal("", string.Join(", ", await Holding(api, gone)));
        foreach (var kept in new[] { "Zelda Quill", "7 Billing Lane", "TAX-4711" })
            Assert.Equal(["document invoices", "table invoices"], await Holding(api, kept));

        var invoice = (await api.List("invoices?customerId=z"))[0].Has(new { total = 1800, billedTo = new { name = "Zelda Quill", address = "7 Billing Lane", taxId = "TAX-4711", email = (string?)null } });
        Assert.Contains("Zelda Quill", (await api.Get($"invoices/{invoice.Id}/html")).Text);
        (await api.Post("customers/z/erasure")).Has(new { erasedAt = "2027-02-01T06:00:00Z" });
        (await api.Get("customers/ann")).Has(new { email = "ann@example.com" });
        (await api.Get("reports/churn-reasons?currency=USD&consistent=true")).Has(new { reasons = new[] { new { reason = "erased", subscriptions = 1 } } });
        (await api.Post("operations/verify")).Has(new { findings = Array.Empty<object>() });
    }

    [Fact]
    public async Task Erasure_ends_a_free_plan_and_leaves_the_same_reason_of_other_customers_counted()
    {
        await using var api = await Catalogs.StartShop();
        await api.AddCustomer("bob");
        await api.AddCustomer("tim");
        foreach (var id in new[] { await api.Buy("ann", "basic"), await api.Buy("bob", "basic"), (await api.Subscribe("tim", "trial")).Id })
            await api.Post($"subscriptions/{id}/cancel", new { when = "now", reason = "Too slow" });

        var free = await api.Subscribe("tim", "free");
        foreach (var id in new[] { "tim", "ann", "ann" })
            await api.Post($"customers/{id}/erasure");

        (await api.Subscription(free.Id)).Has(new { status = "canceled" });
        foreach (var range in new[] { "to=2027-01-01", "to=2027-01-31" })
            (await api.Get($"reports/churn-reasons?currency=USD&consistent=true&{range}")).Has(new { reasons = new[] { new { reason = "erased", subscriptions = 1 }, new { reason = "too slow", subscriptions = 1 } } });

        Assert.Equal((404, 403), ((await api.TryPost("customers/nobody/erasure")).Status, (await (await api.AsRole("app")).TryPost("customers/bob/erasure")).Status));
    }

    [Fact]
    public async Task Erasure_blanks_what_a_provider_sent_about_the_customer_and_about_nobody_else()
    {
        await using var till = await Till.Paid("stripe");
        var api = till.Api;
        await api.AddCustomer("bob");
        await till.Hear(till.Provider.Pay((await api.Post("subscriptions", new { customerId = "bob", price = "basic", provider = "stripe" }))["checkout.providerReference"]));
        Assert.Equal(["Visa 4242", "Visa 4242"], await till.Each("payments", "methodLabel"));

        await api.Post($"subscriptions/{till.Purchase.Id}/cancel", new { when = "now" });
        await api.Post("customers/ann/erasure");

        Assert.Equal(2, await api.Count("provider_events WHERE customer_id = 'ann' AND sealed_payload = ''"));
        Assert.Equal(2, await api.Count("provider_events WHERE sealed_payload <> ''"));
        (await api.TryPost($"provider-events/{(await api.List("provider-events?customerId=ann"))[0].Id}/replay")).Refused("payload_erased");
        await api.Post($"provider-events/{(await api.List("provider-events?customerId=bob"))[0].Id}/replay");
        Assert.Single(await api.List("payments?customerId=ann")).Has(new { methodLabel = (string?)null });
    }

    /// <summary>Looks through every table, document, sealed answer and mail file.</summary>
    private static async Task<string[]> Holding(Service api, string text)
    {
        await api.Get("customers?consistent=true");
        List<(string Place, string? Content)> all = [.. api.MailFiles().Select(file => ("mail file", (string?)File.ReadAllText(file)))];

        var store = api.Services.GetRequiredService<IDocumentStore>();
        foreach (var model in ReadModel.All)
        {
            var documents = await model.GetAsync(store, await store.ListIdsAsync(model, "", 10_000, default), default);
            all.AddRange(documents.Select(document => ($"document {model.Name}", (string?)JsonSerializer.Serialize(document.Body, JsonFormat.Stored))));
        }

        await using var db = api.Services.GetRequiredService<SqlEngine>().CreateContext();
        var secrets = api.Services.GetRequiredService<ISecrets>();
        all.AddRange((await db.Set<IdempotencyRecord>().ToListAsync()).Select(record => ("idempotency answer", (string?)secrets.Open(record.Answer!))));

        await db.Database.OpenConnectionAsync();
        foreach (var table in db.Model.GetRelationalModel().Tables)
        {
            await using var select = db.Database.GetDbConnection().CreateCommand();
            select.CommandText = $"SELECT * FROM \"{table.Name}\"";
            await using var rows = await select.ExecuteReaderAsync();
            while (await rows.ReadAsync())
                all.AddRange(Enumerable.Range(0, rows.FieldCount).Select(column => ($"table {table.Name}", rows[column] as string)));
        }

        return [.. all.Where(one => one.Content?.Contains(text, StringComparison.OrdinalIgnoreCase) == true).Select(one => one.Place).Distinct().Order(StringComparer.Ordinal)];
    }
}
