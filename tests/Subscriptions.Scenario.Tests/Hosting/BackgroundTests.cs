using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Subscriptions.Application.Common;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Infrastructure.Sandbox;

namespace Subscriptions.Scenario.Tests.Hosting;

public sealed class BackgroundTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Fact]
    public async Task The_scheduler_does_due_work_with_no_request()
    {
        var expiry = new ExpiryWatcher();
        await using var api = await Service.Start(new ServiceOptions
        {
            Catalog = "dining",
            Services = services => services.AddSingleton<INotificationHandler<Raised<SubscriptionChanged>>>(expiry),
        });
        await api.AddCustomer("ann");

        // Time passes without a move of the clock, which would do the work itself.
        await api.Services.GetRequiredService<SandboxTime>().SetAsync(new SandboxTimeState(Instant.FromUtc(2027, 1, 5, 0, 0), 0, JobsRunning: true), default);

        Assert.Equal(Instant.FromUtc(2027, 1, 4, 0, 0), await expiry.Seen.Task.WaitAsync(Patience));
    }

    [Fact]
    public async Task Traces_reach_the_collector_that_the_settings_name()
    {
        var received = new TaskCompletionSource();
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        await using var collector = builder.Build();
        collector.MapPost("/v1/{signal}", async (string signal, HttpRequest request) =>
        {
            if (signal == "traces" && (await new StreamReader(request.Body).ReadToEndAsync()).Contains("SaveCustomerCommand", StringComparison.Ordinal))
                received.TrySetResult();
        });
        await collector.StartAsync();

        await using var stores = new TestStores(useServers: false);
        using var server = Cli.Serve(stores, [], new()
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.First(),
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["OTEL_BSP_SCHEDULE_DELAY"] = "100",
        });
        await (await server.Ready()).AddCustomer("ann");

        await received.Task.WaitAsync(Patience);
    }

    private sealed class ExpiryWatcher : INotificationHandler<Raised<SubscriptionChanged>>
    {
        public TaskCompletionSource<Instant> Seen { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task Handle(Raised<SubscriptionChanged> raised, CancellationToken ct)
        {
            if (raised.Event.Change == SubscriptionChange.Expired)
                Seen.TrySetResult(raised.Event.At);

            return Task.CompletedTask;
        }
    }
}
