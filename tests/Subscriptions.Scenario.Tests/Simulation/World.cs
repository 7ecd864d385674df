using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Subscriptions.Application.Payments;
using Subscriptions.Infrastructure.Jobs;

namespace Subscriptions.Scenario.Tests.Simulation;

/// <summary>The real service among unreliable things. One thing happens at a time, so a seed decides the whole run.</summary>
internal sealed class World(int seed) : IAsyncDisposable
{
    private const int MostTries = 1000;

    private readonly TestStores _stores = new(useServers: false);
    private readonly FakeTimeProvider _realTime = new(TimeProvider.System.GetUtcNow());
    private int _requests;

    public Random Dice { get; } = new(seed);

    public Bank Bank { get; } = new(new Random(seed + 1));

    public FailingCommits Commits { get; } = new(new Random(seed + 2));

    public FaultyReadStore ReadStore { get; } = new();

    public Service Api { get; private set; } = null!;

    public Instant Now { get; private set; } = Instant.FromUtc(2027, 1, 1, 9, 0);

    /// <summary>How each write ended, without the ids, which are random.</summary>
    public List<string> Trace { get; } = [];

    /// <summary>The references of the writes that were acknowledged. Each must be in the books once.</summary>
    public List<string> Acknowledged { get; } = [];

    public async Task Start(Action<IServiceCollection>? plant)
    {
        Api = await Service.Start(new ServiceOptions
        {
            Stores = _stores,
            Now = Now.ToString(),
            ExpectsErrors = true,
            Settings = new() { ["Subscriptions:JobParallelism"] = "1", ["Mail:Enabled"] = "false" },
            Services = services =>
            {
                services.AddSingleton<TimeProvider>(_realTime).AddSingleton<IPaymentProvider>(Bank).AddSingleton<IJobGate, OnlyClockMovesRunJobs>();
                Commits.Install(services);
                ReadStore.Install(services);
                plant?.Invoke(services);
            },
        });
        foreach (var preset in Person.Presets)
            await Api.Post($"catalog/presets/{preset}");

        Commits.IsCalm = false;
    }

    public bool Chance(int percent) => Dice.Next(100) < percent;

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[Dice.Next(choices.Count)];

    /// <summary>Writes as a careful client does: after a 503 it sends the same request with the same key. A refusal is an answer.</summary>
    public async Task<Reply> Write(string what, string path, object? body = null, HttpMethod? method = null)
    {
        var key = $"request-{_requests++}";
        for (var tries = 1; ; tries++)
        {
            var reply = await Api.Send(method ?? HttpMethod.Post, path, body, key);
            if (reply.Status == 503 && tries < MostTries)
                continue;

            Assert.True(reply.Status is < 300 or 409, $"Seed {seed}, at {Now}: {path} answered {reply.Status} {reply.Text}");
            Trace.Add($"{what} {(reply.Status == 409 ? reply["code"] : "ok")}");
            return reply;
        }
    }

    public async Task<Reply> WriteOnce(string what, string path, Func<string, object> body)
    {
        var reference = $"ref-{_requests}";
        var reply = await Write(what, path, body(reference));
        if (reply.Status < 300)
            Acknowledged.Add(reference);

        return reply;
    }

    public async Task DeliverPost()
    {
        foreach (var number in Bank.TakePost())
            await Write("webhook", $"/webhooks/{Bank.ProviderName}", $"{number}");
    }

    public async Task Pass(Duration time, bool runJobs = true)
    {
        Now += time;
        _realTime.Advance(TimeSpan.FromMinutes(10));
        (await Write("clock", "sandbox/clock", new { now = Now.ToString(), runJobs })).Succeeded().Has(new { failedJobs = 0 });
    }

    /// <summary>The faults stop, and the service gets the time to settle what they left open.</summary>
    public async Task CalmDown()
    {
        (Bank.IsCalm, Bank.IsCutOff, Commits.IsCalm, ReadStore.IsDown) = (true, false, true, false);
        for (var day = 0; day < 6; day++)
        {
            await DeliverPost();
            await Pass(Duration.FromDays(1));
        }
    }

    public async ValueTask DisposeAsync()
    {
        await using (_stores)
            await Api.DisposeAsync();
    }

    private sealed class OnlyClockMovesRunJobs : IJobGate
    {
        public Task<bool> MayRunAsync(CancellationToken ct) => Task.FromResult(false);
    }
}
