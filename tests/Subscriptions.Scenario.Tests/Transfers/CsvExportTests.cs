using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Subscriptions.Scenario.Tests.Notifications;

namespace Subscriptions.Scenario.Tests.Transfers;

public sealed class CsvExportTests
{
    [Fact]
    public async Task Every_list_gives_in_csv_what_it_gives_in_json()
    {
        await using var receiver = await Receiver.Start();
        await using var api = await Office.Start(new ServiceOptions { Catalog = "mobility" });
        await api.AddEndpoint(receiver.Url, "customer.*");
        var running = await BusyCustomer.Live(api);
        await api.Deliver();
        var routes = await api.RoutesWithCsv();
        var paged = (await api.Get("/openapi/v1.json")).At("paths").Json!.AsObject().Where(path => path.Value!["get"]?["parameters"]?.ToJsonString().Contains("\"cursor\"") == true);
        var lists = routes.Where(route => route.Parameters.Contains("cursor")).Select(route => route.Path).ToList();
        Assert.Equal(paged.Select(path => path.Key), lists.Select(list => $"/api/v1/{list}"));

        var filled = 0;
        foreach (var list in lists)
        {
            var path = list.Replace("customers/{id}", "customers/z").Replace("subscriptions/{id}", running.Plan).Replace("{vendorId}/manifest", "curry/manifest?date=2027-02-01");
            var (json, csv) = ((await api.List(path)).Reverse().Select(item => item.Json!.AsObject()).ToList(), await api.Csv(path));

            Assert.True(json.Count == csv.Count - 1, $"{path} has {json.Count} items and {csv.Count - 1} rows.");
            foreach (var (item, row) in json.Zip(csv.Skip(1)))
                Assert.Equal(item.Select(field => Cell(JsonNamingPolicy.SnakeCaseLower.ConvertName(field.Key), field.Value)), csv[0].Zip(row, (column, cell) => Cell(column, cell is ['{' or '[', ..] ? JsonNode.Parse(cell) : cell)));

            filled += Math.Sign(json.Count);
        }

        Assert.InRange(filled, 20, lists.Count);

        // A link is signed afresh for each answer.
        static string Cell(string column, JsonNode? value) => $"{column}={Regex.Replace(value?.ToString() ?? "", "http://[^\"]+", "link")}";
    }

    [Fact]
    public async Task A_list_is_whole_however_many_pages_it_has_and_text_that_starts_like_a_formula_stays_text()
    {
        await using var api = await Service.Start(Catalogs.Shop, "2027-01-15");
        (await api.Import(TransferSteps.Rows(450))).Succeeded();
        string[] formulas = ["=1+1", "+1", "-1", "@SUM(A1)", "＝1+1"];
        string[] names = [.. formulas, "Quill, \"Zoë\"; =1"];
        foreach (var (index, name) in names.Index())
            await api.Put($"customers/odd{index}", new { name, type = "odd" });

        foreach (var amount in new[] { 300, -100 })
            await api.Post("customers/c1/balance/adjustments", new { amount, currency = "USD", reason = "=2+2" });

        Assert.Equal((await api.List("customers")).Reverse().Select(customer => customer.Id).Prepend("id"), (await api.Csv("customers?limit=5")).Select(row => row[0]));
        Assert.Equal([.. formulas.Select(formula => $"'{formula}"), names[^1]], (await api.Csv("customers?type=odd")).Skip(1).Reverse().Select(row => row[1]));
        Assert.Superset(new HashSet<string> { "-100", "'=2+2" }, (await api.Csv("customers/c1/balance/entries?consistent=true"))[1].ToHashSet());
        Assert.Equal(2, (await (await api.AsCustomer("c7")).Csv("subscriptions")).Count);
        (await api.TryGet("subscriptions?status=gone&format=csv")).Invalid("status");
    }
}
