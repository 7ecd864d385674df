using Subscriptions.Infrastructure.Common;
using Subscriptions.Infrastructure.Hosting;
using Subscriptions.WebApi.Demo;

namespace Subscriptions.WebApi.Hosting;

/// <summary>Starts the service: settings, stores, catalog, and only then the port.</summary>
internal static class Server
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    /// <param name="adjust">Lets a test change settings before they are read.</param>
    /// <param name="replace">Lets a test swap services once they are registered.</param>
    public static async Task<WebApplication> StartAsync(
        ServeOptions options, TextWriter output, Action<WebApplicationBuilder>? adjust = null, Action<IServiceCollection>? replace = null, CancellationToken ct = default)
    {
        if (!options.Sandbox && (options.Demo || options.Now is not null))
            throw new StartupException("--demo and --now need --sandbox.");

        var builder = Composition.CreateBuilder();
        adjust?.Invoke(builder);
        builder.WebHost.UseUrls(options.Urls ?? builder.Configuration["urls"] ?? DefaultUrl);
        builder.AddServer(options);
        replace?.Invoke(builder.Services);
        var app = builder.Build();
        StartInfo? info = null;
        try
        {
            // Read first, so that a bad file stops start-up before a database is created.
            var catalogs = options.Catalogs.Select(CatalogSource.Read).ToList();

            // Neither needs the other, and each keeps a core busy.
            var routes = Task.Run(() => PrepareRoutes(app, options), ct);
            try
            {
                info = await OpenAsync(app.Services, options, output, ct);
            }
            finally
            {
                await routes;
            }

            foreach (var catalog in catalogs)
                await catalog.ApplyAsync(app.Services, output, ct);

            await ListenAsync(app, ct);
            Banner.Print(output, app, options, info);
            return app;
        }
        catch
        {
            Banner.PrintUnshownKey(output, options, info);
            await app.DisposeAsync();
            throw;
        }
    }

    /// <summary>A composite keeps the endpoints that it has built, so the first request and the API reference find them ready.</summary>
    private static void PrepareRoutes(WebApplication app, ServeOptions options)
    {
        app.UseServer(options.Sandbox);
        var sources = ((IEndpointRouteBuilder)app).DataSources;
        var all = new CompositeEndpointDataSource([.. sources]);
        sources.Clear();
        sources.Add(all);
        _ = all.Endpoints;
    }

    private static async Task<StartInfo> OpenAsync(IServiceProvider services, ServeOptions options, TextWriter output, CancellationToken ct)
    {
        var stores = services.GetRequiredService<Stores>();
        var today = options.Now ?? services.GetRequiredService<TimeProvider>().Now().ToWholeSeconds();
        var info = await stores.OpenAsync(options.Demo ? DemoYear.StartOf(today) : options.Now, ct);
        if (options.Demo && info.IsNew)
        {
            await new DemoYear(services, output).RunAsync(today, ct);
            if (options.Now is null)
                await stores.LetSandboxClockRunAsync(ct);
        }

        return info;
    }

    private static async Task ListenAsync(WebApplication app, CancellationToken ct)
    {
        var address = app.Services.GetRequiredService<PublicAddress>();
        address.BaseUrl = app.Services.GetRequiredService<ServiceSettings>().PublicUrl?.TrimEnd('/') ?? "";
        try
        {
            await app.StartAsync(ct);
        }
        catch (Exception error) when (error is IOException or FormatException or InvalidOperationException or ArgumentException or System.Net.Sockets.SocketException)
        {
            throw new StartupException($"The server cannot listen: {error.Message} Choose another address with --urls.", error);
        }

        if (address.BaseUrl is "")
            address.BaseUrl = Banner.LocalUrlOf(app);
    }
}
