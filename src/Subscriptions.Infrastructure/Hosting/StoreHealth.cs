using Microsoft.Extensions.Diagnostics.HealthChecks;
using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Infrastructure.ReadModels;

namespace Subscriptions.Infrastructure.Hosting;

internal sealed class WriteStoreHealth(SettingStore settings, IOutageDetector outages) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken ct = default)
    {
        try
        {
            await settings.ReadAsync(Rebuilder.DatabaseIdSetting, ct);
            return HealthCheckResult.Healthy();
        }
        catch (Exception error) when (outages.IsOutage(error))
        {
            return HealthCheckResult.Unhealthy("The write database does not answer.");
        }
    }
}

/// <summary>Without the read store the service still writes and checks, so it is degraded and stays in rotation.</summary>
internal sealed class ReadStoreHealth(Projector projector) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken ct = default) =>
        await projector.IsStoreAvailableAsync(ct) ? HealthCheckResult.Healthy() : HealthCheckResult.Degraded("The read store does not answer.");
}
