using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.ReadModels;

namespace Subscriptions.Application.Reports;

internal static class ReportServices
{
    public static IServiceCollection AddReports(this IServiceCollection services) => services.AddScoped<FigureReader>().AddScoped<ReasonEraser>().AddScoped<IProjectionFeed, FoldFacts>();
}
