using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Infrastructure.Hosting;
using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Infrastructure.Persistence.Postgres;
using Subscriptions.Infrastructure.Persistence.Sqlite;

namespace Subscriptions.Scenario.Tests.Performance;

/// <param name="Route">Null for background work.</param>
internal sealed record Sent(string Sql, IReadOnlyList<(string Name, object? Value)> Arguments, string? Route);

/// <summary>Notes every statement that the service sends to its write database, through EF or past it.</summary>
internal sealed class SqlLog(TestStores stores) : DbCommandInterceptor
{
    private readonly HttpContextAccessor _requests = new();

    public ConcurrentQueue<Sent> Statements { get; } = [];

    public void Install(IServiceCollection services) => services.AddHttpContextAccessor().AddSingleton<SqlEngine>(_ => stores.Postgres is { } postgres
        ? new Postgres(postgres, this)
        : new Sqlite(Path.Combine(Directory.CreateDirectory(stores.Folder).FullName, Stores.WriteFile), this));

    public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
        DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken ct = default) => Note(command, result);

    public override ValueTask<InterceptionResult<int>> NonQueryExecutingAsync(
        DbCommand command, CommandEventData eventData, InterceptionResult<int> result, CancellationToken ct = default) => Note(command, result);

    private ValueTask<T> Note<T>(DbCommand command, T result)
    {
        // SQLite's provider follows each write with a query for what it did, which touches no table.
        foreach (var sql in command.CommandText.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Where(sql => sql != "SELECT changes()"))
            Note(sql, command.Parameters.Cast<DbParameter>().Select(parameter => (parameter.ParameterName, parameter.Value)));
        return new(result);
    }

    private void Note(string sql, IEnumerable<(string, object?)> arguments) => Statements.Enqueue(new(sql, [.. arguments], _requests.HttpContext?.Request.Path));

    private sealed class Runner(IStatementRunner real, SqlLog log) : IStatementRunner
    {
        public ValueTask<List<TRow>> RunAsync<TRow>(Statement<TRow> statement, CancellationToken ct)
        {
            log.Note(Statement<TRow>.Number(statement.Sql, statement.Arguments.Length, '@').Replace("@", "@p"), statement.Arguments.Select((value, i) => ($"@p{i + 1}", (object?)value)));
            return real.RunAsync(statement, ct);
        }
    }

    private sealed class Sqlite(string file, SqlLog log) : SqliteEngine(file, options => options.AddInterceptors(log))
    {
        public override IStatementRunner Reads => new Runner(base.Reads, log);
    }

    private sealed class Postgres(string connectionString, SqlLog log) : PostgresEngine(connectionString, options => options.AddInterceptors(log))
    {
        public override IStatementRunner Reads => new Runner(base.Reads, log);

        public override IStatementRunner Writes => new Runner(base.Writes, log);
    }
}
