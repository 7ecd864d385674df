using Microsoft.Extensions.DependencyInjection;

namespace Subscriptions.Application.Wallets;

internal static class WalletServices
{
    public static IServiceCollection AddWallets(this IServiceCollection services) => services
        .AddScoped<WalletLoader>()
        .AddScoped<Spenders>()
        .AddScoped<SpenderCopies>()
        .AddScoped<HoldLocks>()
        .AddScoped<ActionPricer>();
}
