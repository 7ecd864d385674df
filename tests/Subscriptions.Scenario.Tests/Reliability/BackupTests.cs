namespace Subscriptions.Scenario.Tests.Reliability;

[OwnStores]
public sealed class BackupTests
{
    [Fact]
    public async Task A_backup_taken_under_writes_restores_sound_with_its_keys_and_carries_on_billing()
    {
        await using var live = new TestStores(useServers: false);
        await using var copy = new TestStores(useServers: false);
        using var server = Cli.Serve(live, ["--sandbox", "--now", "2027-01-01T00:00:00Z", "--catalog", "mobility"]);
        var api = await server.Ready();
        var key = (await api.Post("api-keys", new { name = "restore", role = "admin" }))["secret"];
        await api.SetCard((await api.AddCustomer("ann")).Id);
        await api.Buy("ann", "corporate-monthly");
        await api.Spend("ann", 1);

        var backup = Cli.Run(live, ["backup", "--to", copy.Folder]);
        while (!backup.IsCompleted)
            await api.Spend("ann", 0.01m);

        Assert.True((await backup).ExitCode == 0, (await backup).Output);
        Assert.Contains("is not empty", (await Cli.Run(live, ["backup", "--to", copy.Folder])).Output);
        Assert.Equal(0, (await Cli.Run(copy, ["verify"])).ExitCode);

        using var restored = Cli.Serve(copy, ["--sandbox"]);
        var again = await restored.Ready(key);
        Assert.InRange((await again.Wallet("ann")).Number("balance"), (await api.Wallet("ann")).Number("balance"), 1999);
        await again.MoveTo("2027-02-01");
        Assert.Equal(["2027-01-01 60000 paid", "2027-02-01 60000 paid"], await again.Invoices("ann"));
    }
}
