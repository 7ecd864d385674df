using System.Reflection;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application;
using Subscriptions.Infrastructure.Common;
using Subscriptions.Infrastructure.Hosting;
using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Infrastructure.Persistence.SqlServer;
using Subscriptions.Infrastructure.ReadModels;

namespace Subscriptions.Architecture.Tests.SqlServer;

/// <summary>Calls every method of every repository with SQL Server's provider, and parses what it would send. No server is involved.</summary>
public sealed class QueryTests
{
    private const int MostParameters = 2100;

    [Fact]
    public async Task Every_repository_query_translates_parses_and_stays_within_the_parameter_limit()
    {
        var recorder = new CommandRecorder();
        var engine = new SqlServerEngine("Server=127.0.0.1,1", options => options.AddInterceptors(recorder));
        await using var services = new ServiceCollection().AddLogging().AddApplication()
            .AddInfrastructure(new ConfigurationBuilder().Build(), new DataFolder(Path.GetTempPath()), sandbox: false)
            .AddSingleton<SqlEngine>(engine).AddSingleton<ITransactionRunner, ServerTransactions>().BuildServiceProvider();

        List<string> silent = [];
        foreach (var (type, method) in InfrastructureServices.Repositories().SelectMany(type => type.GetMethods().Where(IsQuery).Select(method => (type, method))))
        {
            var before = recorder.Commands.Count;
            await CallAsync(services, engine, scope => method.Invoke(scope.GetRequiredService(type), [.. method.GetParameters().Select(parameter => Samples.Of(parameter.ParameterType))]));
            if (recorder.Commands.Count == before)
                silent.Add($"{type.Name}.{method.Name}");
        }

        foreach (var source in AggregateSource.ByName.Values)
        {
            await CallAsync(services, engine, scope => source.LoadAsync(scope.GetRequiredService<Session>(), (string[])Samples.Of(typeof(string[]))!, default));
            await CallAsync(services, engine, scope => source.ScanAsync(scope.GetRequiredService<Session>(), "", 1, default));
        }

        await CallAsync(services, engine, scope =>
        {
            var outgoing = scope.GetRequiredService<Outgoing>();
            outgoing.Add([new Domain.Reports.Fact(default, null, default, 1)]);
            Array.ForEach((string[])Samples.Of(typeof(string[]))!, id => outgoing.Add(typeof(Domain.Billing.Invoice), id));
            return outgoing.WriteAsync();
        });

        Assert.Empty(silent);
        Assert.Empty(recorder.Commands.SelectMany(command => TSql.Errors(command.Sql)));
        Assert.InRange(recorder.Commands.Max(command => command.Parameters), OutboxRepository.BatchSize, MostParameters - 2);
        Assert.All(["UPDLOCK, ROWLOCK", "sp_getapplock", "MERGE counters", "MERGE usage_counters", "INSERT INTO idempotency_records", "INSERT INTO outbox", "INSERT INTO report_facts"], text =>
            Assert.Contains(recorder.Commands, command => command.Sql.Contains(text, StringComparison.Ordinal)));
    }

    [Fact]
    public void The_parser_refuses_another_engine_s_SQL() => Assert.NotEmpty(TSql.Errors("INSERT INTO t (a) VALUES (1) ON CONFLICT (a) DO NOTHING"));

    private static bool IsQuery(MethodInfo method) => method.Name.EndsWith("Async", StringComparison.Ordinal) && !method.IsGenericMethod;

    private static async Task CallAsync(IServiceProvider services, SqlEngine engine, Func<IServiceProvider, object?> call)
    {
        await using var scope = services.CreateAsyncScope();
        await using var db = engine.CreateContext().ForWriting();
        scope.ServiceProvider.GetRequiredService<Session>().Transaction = db;
        services.GetRequiredService<Infrastructure.Catalog.CatalogCache>().Latest = null;
        try
        {
            switch (call(scope.ServiceProvider))
            {
                case Task task:
                    await task;
                    break;
                case { } valueTask:
                    await (Task)valueTask.GetType().GetMethod("AsTask")!.Invoke(valueTask, null)!;
                    break;
            }
        }
        catch (InvalidOperationException error) when (error.Message.Contains("no elements", StringComparison.Ordinal) || error.Message.Contains("must have a value", StringComparison.Ordinal)
            || error.Message.Contains("required column", StringComparison.Ordinal))
        {
            // The query was translated and recorded. Only the empty answer did not suit it.
        }
    }
}
