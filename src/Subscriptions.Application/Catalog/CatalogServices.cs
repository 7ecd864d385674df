using Microsoft.Extensions.DependencyInjection;

namespace Subscriptions.Application.Catalog;

internal static class CatalogServices
{
    public static IServiceCollection AddCatalog(this IServiceCollection services) => services.AddScoped<CatalogWriter>();
}
