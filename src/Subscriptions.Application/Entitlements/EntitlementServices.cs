using Microsoft.Extensions.DependencyInjection;

namespace Subscriptions.Application.Entitlements;

internal static class EntitlementServices
{
    public static IServiceCollection AddEntitlements(this IServiceCollection services) => services.AddScoped<AccessReader>().AddScoped<Meter>();
}
