using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Quartz;

namespace Subscriptions.Infrastructure.Jobs;

/// <summary>Lets the sandbox hold jobs back.</summary>
internal interface IJobGate
{
    Task<bool> MayRunAsync(CancellationToken ct);
}

/// <summary>The one place that knows the scheduler. It only ticks: what is due is in the database, so no schedule is stored.</summary>
[DisallowConcurrentExecution]
internal sealed partial class DueWorkJob(JobRunner runner, IEnumerable<IJobGate> gates, DueWorkJob.Health health, ILogger<DueWorkJob> log) : IJob
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    public static void Schedule(IServiceCollection services)
    {
        services.AddSingleton<Health>();
        services.AddQuartz(quartz => quartz.ScheduleJob<DueWorkJob>(trigger => trigger.WithIdentity("due-work").WithSimpleSchedule(Interval)));
        services.AddQuartzHostedService(options => options.WaitForJobsToComplete = true);
    }

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken ct = default)
    {
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(ct, health.Stopping);
        try
        {
            await runner.InTurnAsync(() => RunAsync(stopping.Token), stopping.Token);
            health.IsFailing = false;
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // What is left stays due, for the next process to find.
        }
        catch (Exception error)
        {
            // Once for each outage, not once a second.
            if (!health.IsFailing)
                LogStalled(error.GetBaseException().Message);

            health.IsFailing = true;
        }
    }

    private async Task<int> RunAsync(CancellationToken ct)
    {
        foreach (var gate in gates)
        {
            if (!await gate.MayRunAsync(ct))
                return 0;
        }

        return await runner.RunDueAsync(ct);
    }

    [LoggerMessage(LogLevel.Warning, "Jobs are waiting: {Cause}")]
    private partial void LogStalled(string cause);

    /// <summary>Outlives the job, which is made anew for each tick.</summary>
    internal sealed class Health(Microsoft.Extensions.Hosting.IHostApplicationLifetime lifetime)
    {
        public bool IsFailing { get; set; }

        public CancellationToken Stopping => lifetime.ApplicationStopping;
    }
}
