using Microsoft.Extensions.DependencyInjection;

namespace Subscriptions.Application.Reports;

internal static class ReportServices
{
    public static IServiceCollection AddReports(this IServiceCollection services) => services.AddScoped<FigureReader>().AddScoped<IProjectionFeed, FoldFacts>();
}
