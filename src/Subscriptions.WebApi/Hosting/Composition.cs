using Microsoft.Extensions.Configuration.Memory;
using Subscriptions.Application;
using Subscriptions.Application.Common.Json;
using Subscriptions.Infrastructure.Common;
using Subscriptions.Infrastructure.Hosting;
using Subscriptions.WebApi.Alerts;
using Subscriptions.WebApi.Audit;
using Subscriptions.WebApi.Billing;
using Subscriptions.WebApi.Catalog;
using Subscriptions.WebApi.Customers;
using Subscriptions.WebApi.Entitlements;
using Subscriptions.WebApi.Identity;
using Subscriptions.WebApi.Lifecycle;
using Subscriptions.WebApi.Notifications;
using Subscriptions.WebApi.Pages;
using Subscriptions.WebApi.Payments;
using Subscriptions.WebApi.ReadModels;
using Subscriptions.WebApi.Reports;
using Subscriptions.WebApi.Sandbox;
using Subscriptions.WebApi.Schedules;
using Subscriptions.WebApi.Transfers;
using Subscriptions.WebApi.Wallets;

namespace Subscriptions.WebApi.Hosting;

/// <summary>Puts the layers together. This folder is the only part of the project that knows the infrastructure.</summary>
internal static class Composition
{
    private static readonly Dictionary<string, string?> QuietDefaults = new()
    {
        ["Logging:LogLevel:Default"] = "Warning",
        ["Logging:LogLevel:Subscriptions"] = "Information",

        // These report failures that we retry or explain ourselves.
        ["Logging:LogLevel:Microsoft.EntityFrameworkCore"] = "None",
        ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "Critical",
        ["Logging:LogLevel:Microsoft.Extensions.Diagnostics.HealthChecks"] = "None",
        ["Logging:LogLevel:Microsoft.AspNetCore.DataProtection"] = "Error",
        ["Logging:LogLevel:Microsoft.AspNetCore.Antiforgery"] = "None",
        ["Logging:LogLevel:Subscriptions.WebApi.Identity"] = "Warning",
        ["Logging:LogLevel:Polly"] = "None",
        ["Logging:LogLevel:System.Net.Http"] = "None",

        // At any other level, every request gets a log scope and an activity.
        ["Logging:LogLevel:Microsoft.AspNetCore.Hosting.Diagnostics"] = "None",
    };

    public static WebApplicationBuilder CreateBuilder()
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(Composition).Assembly.GetName().Name,

            // Settings are read once, and watching the working folder could mean watching a whole disk.
            Args = ["--hostBuilder:reloadConfigOnChange=false"],
        });
        builder.Configuration.Sources.Insert(0, new MemoryConfigurationSource { InitialData = QuietDefaults });

        // A live server has no sandbox clock for the sandbox's handlers, whose routes it does not map.
        builder.Host.UseDefaultServiceProvider(options => options.ValidateOnBuild = false);
        return builder;
    }

    public static WebApplicationBuilder AddServer(this WebApplicationBuilder builder, ServeOptions options)
    {
        var folder = new DataFolder(Path.GetFullPath(options.DataFolder));
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = Problems.MaxBodyBytes;
        });

        var services = builder.Services;
        services.AddApplication().AddInfrastructure(builder.Configuration, folder, options.Sandbox).AddBackgroundWork();
        services.ConfigureHttpJsonOptions(json => JsonFormat.ConfigureApi(json.SerializerOptions));
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.AddSingleton<Problems>();
        services.AddAccessControl(builder.Configuration.Read<JwtSettings>(JwtSettings.Section));
        services.AddConsoleSignIn(builder.Configuration.Read<OidcSettings>(OidcSettings.Section), options.Sandbox);
        services.AddProxies(builder.Configuration.Read<ProxySettings>(ProxySettings.Section));
        services.AddCrossOrigin(builder.Configuration.Read<CorsSettings>(CorsSettings.Section));
        services.AddPages();
        builder.AddTelemetry();
        return builder;
    }

    public static void UseServer(this WebApplication app, bool sandbox)
    {
        app.UseProxies();
        app.UseProblems();
        app.UseSafeHeaders();
        app.UseCrossOrigin();
        app.UseRouting();

        var stores = app.Services.GetRequiredService<Stores>();
        if (stores.SharesSandboxClock)
        {
            app.UseWhen(http => !http.Request.Path.StartsWithSegments("/health"), branch => branch.Use(async (http, next) =>
            {
                await stores.RefreshSandboxClockAsync(http.RequestAborted);
                await next(http);
            }));
        }

        app.UseApiAccess();
        app.UseRequestChecks();
        app.UsePageAccess();

        var api = app.MapGroup(Api.Root);
        api.MapCatalog();
        api.MapCustomers();
        api.MapSubscriptions();
        api.MapEntitlements();
        api.MapInvoices();
        app.MapPayments(api);
        api.MapWallets();
        api.MapDeliveries();
        api.MapTrips();
        api.MapReports();
        api.MapTransfers();
        api.MapAudit();
        api.MapIdentity();
        api.MapAlerts();
        api.MapNotifications();
        api.MapProjections();
        if (sandbox)
            api.MapSandbox();

        app.MapCalendarFeeds();
        app.MapHealth();
        app.MapApiReference();
        app.MapAssets();
        app.MapRazorPages();
    }
}
