using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Billing;
using Subscriptions.Application.ReadModels;
using Subscriptions.Infrastructure.ReadModels;

namespace Subscriptions.Scenario.Tests.Reliability;

public sealed class VerifyTests
{
    /// <summary>What is found, and the column whose values are made one too large.</summary>
    private static readonly (string Kind, string Table, string Column)[] Sums =
    [
        ("invoice_totals", "invoices", "subtotal"), ("invoice_totals", "invoices", "tax"), ("payments", "invoices", "amount_paid"), ("payments", "payments", "amount"),
        ("refunds", "refunds", "amount"), ("refunds", "payments", "amount_refunded"), ("credit_notes", "credit_notes", "total"), ("balance", "balance_entries", "amount"),
        ("ledger", "wallets", "total"), ("ledger", "credit_lots", "remaining"), ("ledger", "wallet_transactions", "amount"), ("access", "access_grants", "plan_version"),
        ("deliveries", "delivery_subscriptions", "delivered_count"), ("number_gap", "counters", "total"),
    ];

    [Fact]
    public async Task Each_sum_that_is_off_by_one_is_named()
    {
        await using var api = await Service.Start();
        await Household.SetUp(api);
        await api.Post("customers/ann/balance/adjustments", new { amount = 500, currency = "USD", reason = "Goodwill" });
        await api.List("customers");
        await api.ExpectSound();

        foreach (var (kind, table, column) in Sums)
        {
            Assert.NotEqual(0, await api.Execute($"UPDATE {table} SET {column} = {column} + 1"));
            Assert.Contains(kind, await Kinds(api));
            await api.Execute($"UPDATE {table} SET {column} = {column} - 1");
        }

        await api.ExpectSound();
    }

    [Fact]
    public async Task A_period_billed_twice_a_doubled_delivery_a_missing_number_and_a_pack_without_its_lot_are_named()
    {
        await using var api = await Service.Start();
        var ids = await Household.SetUp(api);
        var renewal = (await api.List($"invoices?subscriptionId={ids["subscriptions"]}"))[1];
        var first = (await api.List("deliveries"))[0];
        var pack = (await api.List("invoices")).Single(invoice => invoice.At("price").Text == "\"rider-30\"");

        await api.Execute($"UPDATE invoices SET lines = (SELECT lines FROM invoices WHERE id = '{ids["invoices"]}') WHERE id = '{renewal.Id}'");
        await api.Execute($"UPDATE deliveries SET date = '{first["date"]}', time = '23:59:00' WHERE id = '{ids["deliveries"]}'");
        await api.Execute($"UPDATE invoices SET number = 'INV-20270101-00099' WHERE id = '{ids["invoices"]}'");
        await api.Execute("UPDATE credit_lots SET invoice_id = NULL");

        var findings = (await api.Post("operations/verify")).Has(new { sound = false }).Items("findings").Select(finding => $"{finding["kind"]} {finding["subject"]}").ToHashSet();
        Assert.Superset(new HashSet<string> { $"period_billed_twice {renewal.Id}", $"deliveries {ids["delivery-subscriptions"]}", "number_gap INV-20270101-00001", $"number_gap {ids["invoices"]}" }, findings);
        Assert.Contains($"ledger {pack.Id}", findings);
    }

    [Fact]
    public async Task A_missing_document_and_one_with_nothing_behind_it_fail_the_command_until_a_rebuild()
    {
        await using var api = await Catalogs.StartShop();
        await api.Buy("ann", "basic");
        var (invoice, store) = (Assert.Single(await api.List("invoices")), api.Services.GetRequiredService<IDocumentStore>());
        ReadModel model = InvoiceDocument.Model;
        var document = Assert.Single(await model.GetAsync(store, [invoice.Id], default));
        await store.UpsertAsync(model, [document with { Id = "inv_stray" }], default);
        await store.DeleteAsync(model, [invoice.Id], default);

        var (exitCode, output) = await Cli.Run(api.Stores, ["verify"]);

        Assert.Equal(1, exitCode);
        Assert.Contains($"read_model {invoice.Id}: Its document in invoices is missing", output);
        Assert.Contains("read_model inv_stray: It is in invoices, and not in SQL", output);
        await api.Services.GetRequiredService<Infrastructure.Hosting.Stores>().RebuildAsync((_, _) => { }, default);
        await api.ExpectSound();
    }

    [Fact]
    public async Task Changes_in_flight_are_no_findings()
    {
        await using var api = await WalletSteps.StartMobility("c0", "c1", "c2", "c3");

        var writing = Steps.AtOnce(4, async i =>
        {
            for (var round = 0; round < 15; round++)
            {
                await api.Buy($"c{i}", "rider-30");
                await api.Spend($"c{i}", 3);
            }

            return i;
        });
        do
            await api.ExpectSound();
        while (!writing.IsCompleted);

        await writing;
    }

    private static async Task<IEnumerable<string>> Kinds(Service api) => (await api.Post("operations/verify")).Items("findings").Select(finding => finding["kind"]);
}
