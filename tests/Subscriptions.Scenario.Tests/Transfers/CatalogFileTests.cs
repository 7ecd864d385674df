using System.Text;

namespace Subscriptions.Scenario.Tests.Transfers;

public sealed class CatalogFileTests
{
    [Fact]
    public async Task A_catalog_saved_with_its_accents_as_separate_marks_makes_no_new_version()
    {
        var catalog = Catalogs.Shop.Replace("\"Basic\"", "\"Café\"");
        await using var api = await Service.Start(catalog);

        Assert.Empty((await api.Put("catalog", catalog.Normalize(NormalizationForm.FormD))).Items("changes"));
        (await api.TryPut("catalog", catalog.Replace("\"USD\"", "\"US\uFFFE\""))).Invalid("currency");
    }
}
