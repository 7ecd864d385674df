using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Subscriptions.Application.Common.Json;
using Subscriptions.WebApi.Hosting;

namespace Subscriptions.Scenario.Tests.Harness;

internal sealed record ServiceOptions
{
    public string Now { get; init; } = "2027-01-01";

    public bool Sandbox { get; init; } = true;

    /// <summary>JSON, or the name of a preset.</summary>
    public string? Catalog { get; init; }

    public Dictionary<string, string?> Settings { get; init; } = [];

    public Action<IServiceCollection>? Services { get; init; }

    /// <summary>Stores that the test owns, to share them between processes or to look inside.</summary>
    public TestStores? Stores { get; init; }

    /// <summary>The test causes errors on purpose. Otherwise one in the log fails it.</summary>
    public bool ExpectsErrors { get; init; }
}

/// <summary>The real application on a loopback port, with a sandbox clock that stands still.</summary>
internal sealed class Service : ApiClient, IAsyncDisposable
{
    public const string AdminKey = "test-admin-key-for-scenarios";

    private readonly ServiceOptions _options;
    private readonly Host _host;
    private readonly ErrorLog _log = new();

    private Service(ServiceOptions options, Host host)
        : base(() => new Uri(host.App!.Urls.First()), AdminKey) => (_options, _host, Stores) = (options, host, options.Stores ?? new TestStores());

    public TestStores Stores { get; }

    public IServiceProvider Services => _host.App!.Services;

    public StringWriter Output { get; } = new();

    public IReadOnlyCollection<string> Log => _log.Lines;

    public static Task<Service> Start(string? catalog = null, string now = "2027-01-01") => Start(new ServiceOptions { Catalog = catalog, Now = now });

    public static async Task<Service> Start(ServiceOptions options)
    {
        var service = new Service(options, new Host());
        try
        {
            await service.Listen();
            if (options.Catalog is { } catalog)
                await (catalog.Contains('{') ? service.Put("catalog", catalog) : service.Post($"catalog/presets/{catalog}"));

            return service;
        }
        catch
        {
            await service.DisposeAsync();
            throw;
        }
    }

    /// <summary>A date stands for its midnight in UTC.</summary>
    public static string Utc(string instant) => instant.Contains('T') ? instant : $"{instant}T00:00:00Z";

    public async Task Restart()
    {
        await Stop();
        await Listen();
    }

    public async ValueTask DisposeAsync()
    {
        await Stop();
        if (_options.Stores is null)
            await Stores.DisposeAsync();
        if (!_options.ExpectsErrors)
            Assert.True(_log.Errors.IsEmpty, string.Join('\n', _log.Errors));
    }

    private async Task Listen()
    {
        var serve = new ServeOptions(Stores.Folder) { Urls = "http://127.0.0.1:0", Sandbox = _options.Sandbox, Now = _options.Sandbox ? TextValues.TryParseInstant(Utc(_options.Now)) : null };
        _host.App = await Server.StartAsync(serve, Output, builder =>
        {
            builder.Configuration.AddInMemoryCollection(Stores.Settings())
                .AddInMemoryCollection([new("Subscriptions:AdminKey", AdminKey), new("Subscriptions:EncryptionKey", new string('k', 32))])
                .AddInMemoryCollection(_options.Settings);
            builder.Logging.ClearProviders().AddProvider(_log);
        }, _options.Services);
    }

    private async Task Stop()
    {
        if (_host.App is not { } app)
            return;

        _host.App = null;
        await app.StopAsync();
        await app.DisposeAsync();
    }

    private sealed class Host
    {
        public WebApplication? App { get; set; }
    }

    private sealed class ErrorLog : ILoggerProvider, ILogger
    {
        public ConcurrentQueue<string> Lines { get; } = [];

        public ConcurrentQueue<string> Errors { get; } = [];

        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            var line = $"{logLevel}: {formatter(state, exception)} {exception}";
            Lines.Enqueue(line);
            if (logLevel >= LogLevel.Error)
                Errors.Enqueue(line);
        }

        public void Dispose()
        {
        }
    }
}
