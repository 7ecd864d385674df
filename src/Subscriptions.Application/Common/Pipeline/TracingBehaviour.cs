using System.Diagnostics;

namespace Subscriptions.Application.Common.Pipeline;

public static class Telemetry
{
    public const string Name = "Subscriptions";

    public static ActivitySource Source { get; } = new(Name);
}

internal sealed class TracingBehaviour<TRequest, TResponse> : IPipelineBehavior<TRequest, TResponse>
    where TRequest : notnull
{
    public Task<TResponse> Handle(TRequest request, RequestHandlerDelegate<TResponse> next, CancellationToken ct) =>
        Telemetry.Source.HasListeners() ? TraceAsync(next, ct) : next(ct);

    private static async Task<TResponse> TraceAsync(RequestHandlerDelegate<TResponse> next, CancellationToken ct)
    {
        using var activity = Telemetry.Source.StartActivity(typeof(TRequest).Name);
        return await next(ct);
    }
}
