using System.Formats.Tar;
using System.Globalization;
using System.IO.Compression;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Subscriptions.Scenario.Tests.Upgrades;

/// <summary>Each archive is a data folder that a release wrote, with made-up customers of all five presets. None may be changed or removed.</summary>
[OwnStores]
public sealed class KeptDataTests
{
    [Theory]
    [InlineData("0.1.0")]
    public async Task A_release_s_data_folder_opens_whole_is_sound_and_carries_on_billing(string version)
    {
        await using var stores = new TestStores(useServers: false);
        var kept = await Unpack(version, stores.Folder);
        await using var api = await Service.Start(new ServiceOptions
        {
            Stores = stores,
            Settings = { ["Subscriptions:EncryptionKey"] = "", ["Subscriptions:PublicUrl"] = "https://billing.example.com" },

            // As on the day that it was written, or retention would have removed its events and keys.
            Services = services => services.AddSingleton<TimeProvider>(new FakeTimeProvider(DateTimeOffset.Parse(kept["writtenAt"], CultureInfo.InvariantCulture))),
        });

        await api.ExpectSound();
        foreach (var (path, answer) in kept.At("answers").Json!.AsObject())
            (await api.Get(path)).Has(answer!);

        var products = (await api.List("subscriptions")).Select(subscription => subscription["product"]).ToHashSet();
        Assert.Superset(new HashSet<string> { "saas", "dining", "cafe", "vendor", "credits", "trip-pass" }, products);

        (await api.As(kept["key"]).Check("ann", "products")).Has(new { allowed = true, used = 3 });
        (await api.As(kept["token"]).Wallet("me")).Has(new { balance = 35, held = 10 });
        Assert.Equal(kept["spend"], (await api.Post("customers/ann/wallet/spends", new { credits = 5 }, "kept")).Id);

        var before = await Counts(api);
        await api.MoveTo("2027-03-02");
        Assert.Equal(["2027-02-01 2800 paid", "2027-03-01 2800 paid"], await api.Invoices("ann"));
        Assert.All(before.Zip(await Counts(api)), count => Assert.True(count.Second > count.First, $"{count}"));
        await api.ExpectSound();
    }

    private static Task<long[]> Counts(Service api) => Task.WhenAll(new[] { "invoices", "payments", "deliveries", "trips", "wallet_transactions" }.Select(api.Count));

    private static async Task<Reply> Unpack(string version, string folder)
    {
        await using var archive = new TarReader(new GZipStream(File.OpenRead(Path.Combine(AppContext.BaseDirectory, "Upgrades", $"{version}.tar.gz")), CompressionMode.Decompress));
        Directory.CreateDirectory(folder);
        while (await archive.GetNextEntryAsync() is { } entry)
        {
            if (entry.EntryType != TarEntryType.Directory)
                await entry.ExtractToFileAsync(Path.Combine(folder, Path.GetFileName(entry.Name)), overwrite: false);
        }

        return new Reply(200, "the kept answers", JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(folder, "answers.json"))));
    }
}
