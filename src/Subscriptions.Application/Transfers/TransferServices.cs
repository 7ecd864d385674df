using Microsoft.Extensions.DependencyInjection;

namespace Subscriptions.Application.Transfers;

internal static class TransferServices
{
    public static IServiceCollection AddTransfers(this IServiceCollection services) => services.AddScoped<ImportChecker>().AddScoped<ImportWriter>().AddScoped<StripeImport>();
}
