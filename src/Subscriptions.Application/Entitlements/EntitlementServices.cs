using Microsoft.Extensions.DependencyInjection;

namespace Subscriptions.Application.Entitlements;

internal static class EntitlementServices
{
    public static IServiceCollection AddEntitlements(this IServiceCollection services)
    {
        // First in line makes it the outermost behaviour, which alone sees a refusal after its rollback.
        services.Insert(0, ServiceDescriptor.Scoped<IPipelineBehavior<ConsumeCommand, EntitlementDto>, ReportLimitBreaches>());
        return services.AddTransient<AccessReader>().AddScoped<Meter>().AddSingleton<ReportedBreaches>();
    }
}
