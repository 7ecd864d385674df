namespace Subscriptions.Scenario.Tests.Harness;

internal static class WalletSteps
{
    public static Task<Reply> Wallet(this ApiClient api, string customerId) => api.Get($"customers/{customerId}/wallet");

    public static Task<Reply> Grant(this ApiClient api, string customerId, decimal credits, string? expiresAt = null) =>
        api.Post($"customers/{customerId}/wallet/grants", new { credits, expiresAt = expiresAt is null ? null : Service.Utc(expiresAt) });

    public static Task<Reply> TrySpend(this ApiClient api, string customerId, decimal credits) => api.TryPost($"customers/{customerId}/wallet/spends", new { credits });

    public static async Task<Reply> Spend(this ApiClient api, string customerId, decimal credits) => (await api.TrySpend(customerId, credits)).Succeeded();

    /// <summary>Each entry as "usage -5 45", oldest first.</summary>
    public static async Task<string[]> Ledger(this ApiClient api, string customerId) =>
        [.. (await api.List($"customers/{customerId}/wallet/transactions")).Select(entry => $"{entry["type"]} {entry["amount"]} {entry["balanceAfter"]}")];

    public static async Task<Service> StartMobility(params string[] customers)
    {
        var api = await Service.Start("mobility");
        foreach (var customer in customers)
            await api.AddCustomer(customer);

        return api;
    }
}
