using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Subscriptions.Application.Common.Pipeline;

namespace Subscriptions.WebApi.Hosting;

internal static class Observability
{
    /// <summary>Nothing is collected or sent until the standard OpenTelemetry setting names a collector.</summary>
    public static void AddTelemetry(this WebApplicationBuilder builder)
    {
        if (string.IsNullOrEmpty(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
            return;

        builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(builder.Configuration["OTEL_SERVICE_NAME"] ?? "subscriptions"))
            .WithTracing(tracing => tracing.AddSource(Telemetry.Name, "Npgsql").AddAspNetCoreInstrumentation(web => web.Filter = IsTraced).AddHttpClientInstrumentation())
            .WithMetrics(metrics => metrics.AddMeter("System.Runtime", "Microsoft.EntityFrameworkCore").AddAspNetCoreInstrumentation().AddHttpClientInstrumentation())
            .WithLogging()
            .UseOtlpExporter();
    }

    /// <summary>Pages are left out because their addresses are credentials.</summary>
    private static bool IsTraced(HttpContext http) => http.Request.Path.StartsWithSegments(Api.Root) || http.Request.Path.StartsWithSegments("/webhooks");
}
