using Microsoft.Extensions.DependencyInjection;

namespace Subscriptions.Application.Billing;

internal static class BillingServices
{
    public static IServiceCollection AddBilling(this IServiceCollection services) => services
        .AddScoped<Accounts>()
        .AddScoped<AccountLoader>()
        .AddScoped<CurrentInvoices>()
        .AddSingleton<PayLinks>();
}
