using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Subscriptions.Application.Audit;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Identity;
using Subscriptions.Application.Payments;
using Subscriptions.Application.ReadModels;
using Subscriptions.Application.Reports;
using Subscriptions.Application.Sandbox;
using Subscriptions.Application.Schedules;
using Subscriptions.Application.Transfers;
using Subscriptions.Infrastructure.Audit;
using Subscriptions.Infrastructure.Billing.Printing;
using Subscriptions.Infrastructure.Catalog;
using Subscriptions.Infrastructure.Common;
using Subscriptions.Infrastructure.Identity;
using Subscriptions.Infrastructure.Jobs;
using Subscriptions.Infrastructure.Notifications;
using Subscriptions.Infrastructure.Payments;
using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Infrastructure.Persistence.Postgres;
using Subscriptions.Infrastructure.Persistence.Sqlite;
using Subscriptions.Infrastructure.Persistence.SqlServer;
using Subscriptions.Infrastructure.ReadModels;
using Subscriptions.Infrastructure.Retention;
using Subscriptions.Infrastructure.Sandbox;
using Subscriptions.Infrastructure.Schedules;
using Subscriptions.Infrastructure.Transfers;

namespace Subscriptions.Infrastructure.Hosting;

public static class InfrastructureServices
{
    /// <summary>Everything but the background work, which only a server runs.</summary>
    public static IServiceCollection AddInfrastructure(this IServiceCollection services, IConfiguration configuration, DataFolder folder, bool sandbox)
    {
        var settings = ServiceSettings.Read(configuration);
        services.AddSingleton(new BusinessZone(settings.Zone()));
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton(settings).AddSingleton(folder).AddSingleton(settings.Policy()).AddSingleton(settings.WalletPolicy()).AddSingleton(settings.Seller.Details());

        AddWriteStore(services, configuration, folder);
        AddReadStore(services, configuration, folder);
        services.AddPaymentProviders(configuration, sandbox).AddNotifications(configuration, sandbox);
        AddTime(services, sandbox);

        return services
            .AddSingleton(configuration.Read<PrintingSettings>(PrintingSettings.Section))
            .AddSingleton<IDocumentPrinter, PdfPrinter>()
            .AddSingleton<IDocumentPrinter, HtmlPrinter>()
            .AddSingleton<ICalendarWriter, CalendarWriter>()
            .AddSingleton<IImportFiles, CsvImportFiles>()
            .AddSingleton<Secrets>().Alias<ISecrets, Secrets>()
            .AddSingleton<IKeyDirectory, KeyDirectory>()
            .AddScoped<KeyRing>()
            .AddSingleton<JobRunner>()
            .AddSingleton(configuration.Read<RetentionSettings>(RetentionSettings.Section).Checked())
            .AddScoped<FirstStart>()
            .AddSingleton(provider => new Stores(provider));
    }

    public static IServiceCollection AddBackgroundWork(this IServiceCollection services)
    {
        DueWorkJob.Schedule(services);
        services.AddHostedService(provider => provider.GetRequiredService<Projector>());
        services.AddSingleton<Sweeper>().AddHostedService(provider => provider.GetRequiredService<Sweeper>());
        services.AddHealthChecks().AddCheck<WriteStoreHealth>("database").AddCheck<ReadStoreHealth>("readStore");
        return services;
    }

    private static void AddWriteStore(IServiceCollection services, IConfiguration configuration, DataFolder folder)
    {
        var (sqlServer, postgres) = (Connection(configuration, "SqlServer"), Connection(configuration, "Postgres"));
        if (sqlServer is not null && postgres is not null)
            throw new StartupException("Both ConnectionStrings__SqlServer and ConnectionStrings__Postgres are set. Keep one.");

        if (sqlServer is not null)
            services.AddSingleton<SqlEngine>(_ => Parse("SqlServer", () => new SqlServerEngine(sqlServer))).AddSingleton<ITransactionRunner, ServerTransactions>();
        else if (postgres is not null)
            services.AddSingleton<SqlEngine>(_ => Parse("Postgres", () => new PostgresEngine(postgres))).AddSingleton<ITransactionRunner, ServerTransactions>();
        else
            services.AddSingleton<SqlEngine>(_ => new SqliteEngine(folder.PathOf(Stores.WriteFile))).AddSingleton<ITransactionRunner, SqliteWriter>();

        services
            .Alias<IOutageDetector, SqlEngine>()
            .AddSingleton<OutboxSignal>()
            .AddSingleton<CatalogCache>()
            .AddScoped<Session>()
            .AddScoped<IChangeSet>(provider => provider.GetRequiredService<Session>())
            .AddScoped<ICopyReader>(provider => provider.GetRequiredService<Session>())
            .AddScoped<IUnitOfWork, UnitOfWork>()
            .AddScoped<DocumentNumbering>()
            .AddScoped<Outgoing>()
            .AddScoped(typeof(IRepository<>), typeof(Repository<>))
            .AddScoped(typeof(IOwnedRepository<>), typeof(OwnedRepository<>));
        foreach (var type in Repositories())
        {
            // They hold no state, and a transient service is cheaper to make than a scoped one.
            services.AddTransient(type);
            foreach (var port in type.GetInterfaces().Where(port => !port.IsGenericType && port.Assembly == typeof(IUnitOfWork).Assembly))
                services.AddTransient(port, type);
        }
    }

    /// <summary>Every class that holds SQL, but for <see cref="Outgoing"/>, is named …Repository or …Store and takes the session. The SQL Server checks rely on it too.</summary>
    internal static IEnumerable<Type> Repositories() => typeof(Session).Assembly.GetTypes().Where(type =>
        type is { IsAbstract: false, IsGenericTypeDefinition: false }
        && (type.Name.EndsWith("Repository", StringComparison.Ordinal) || type.Name.EndsWith("Store", StringComparison.Ordinal))
        && type.GetConstructors().Any(constructor => constructor.GetParameters().Any(parameter => parameter.ParameterType == typeof(Session))));

    private static void AddReadStore(IServiceCollection services, IConfiguration configuration, DataFolder folder) => services
        .AddSingleton<IDocumentStore>(_ => Connection(configuration, "Mongo") is { } mongo
            ? Parse("Mongo", () => new MongoDocumentStore(mongo))
            : new EmbeddedDocumentStore(folder.PathOf(Stores.ReadFile)))
        .Alias<IReadStore, IDocumentStore>()
        .AddSingleton<Projector>().Alias<IProjections, Projector>()
        .AddScoped<IReadModelAudit, ReadModelAudit>()
        .AddScoped<DocumentWriter>()
        .AddScoped<Rebuilder>();

    private static void AddTime(IServiceCollection services, bool sandbox)
    {
        if (!sandbox)
        {
            services.AddSingleton<BillingTime>();
            return;
        }

        services
            .AddSingleton<SandboxTime>()
            .AddSingleton(provider => new BillingTime(provider.GetRequiredService<SandboxTime>()))
            .AddSingleton<SandboxClock>().Alias<ISandboxClock, SandboxClock>().Alias<IJobGate, SandboxClock>()
            .AddSingleton<IPaymentProvider, SandboxProvider>();
    }

    private static string? Connection(IConfiguration configuration, string name) => configuration.GetConnectionString(name) is { Length: > 0 } text ? text : null;

    /// <summary>The driver's own message is left out, because it may quote a password.</summary>
    private static T Parse<T>(string name, Func<T> create)
    {
        try
        {
            return create();
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException or MongoDB.Driver.MongoConfigurationException)
        {
            throw new StartupException($"The setting ConnectionStrings__{name} is not a valid connection string.", error);
        }
    }

    private static IServiceCollection Alias<TPort, TService>(this IServiceCollection services)
        where TPort : class
        where TService : class, TPort => services.AddSingleton<TPort>(provider => provider.GetRequiredService<TService>());
}
