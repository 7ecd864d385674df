namespace Subscriptions.Scenario.Tests.Transfers;

/// <summary>One service for cases that each use customers of their own. It is 20 March 2027.</summary>
public sealed class EmptyShop : IAsyncLifetime
{
    internal Service Api { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Api = await Service.Start(Catalogs.Shop, "2027-03-20");

    public ValueTask DisposeAsync() => Api.DisposeAsync();
}
