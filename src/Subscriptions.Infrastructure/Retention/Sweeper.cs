using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Subscriptions.Infrastructure.Common;

namespace Subscriptions.Infrastructure.Retention;

/// <summary>Sweeps every few minutes. Several processes may do so at once.</summary>
internal sealed partial class Sweeper(IServiceScopeFactory scopes, ILogger<Sweeper> log) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(10);

    public async Task SweepAsync(CancellationToken ct)
    {
        while (await scopes.RunAsync((RetentionStore store) => store.SweepAsync(ct)) > 0)
            ct.ThrowIfCancellationRequested();
    }

    protected override async Task ExecuteAsync(CancellationToken ct)
    {
        while (!ct.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(Interval, ct);
                await SweepAsync(ct);
            }
            catch (Exception error)
            {
                if (!ct.IsCancellationRequested)
                    LogFailure(error.GetBaseException().Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Old records could not be removed this time: {Cause}")]
    private partial void LogFailure(string cause);
}
