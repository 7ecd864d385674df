using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Subscriptions.Architecture.Tests.SqlServer;

/// <summary>Takes the commands that the provider would send, and never lets it connect. Every query finds nothing.</summary>
internal sealed class CommandRecorder : DbCommandInterceptor, IDbConnectionInterceptor
{
    public List<(string Sql, int Parameters)> Commands { get; } = [];

    public ValueTask<InterceptionResult> ConnectionOpeningAsync(DbConnection connection, ConnectionEventData eventData, InterceptionResult result, CancellationToken ct = default) =>
        new(InterceptionResult.Suppress());

    public InterceptionResult ConnectionOpening(DbConnection connection, ConnectionEventData eventData, InterceptionResult result) => InterceptionResult.Suppress();

    public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
        DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken ct = default) =>
        new(Record<DbDataReader>(command, new DataTable().CreateDataReader()));

    public override InterceptionResult<DbDataReader> ReaderExecuting(DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result) =>
        Record<DbDataReader>(command, new DataTable().CreateDataReader());

    public override ValueTask<InterceptionResult<int>> NonQueryExecutingAsync(DbCommand command, CommandEventData eventData, InterceptionResult<int> result, CancellationToken ct = default) =>
        new(Record(command, 0));

    private InterceptionResult<T> Record<T>(DbCommand command, T answer)
    {
        Commands.Add((command.CommandText, command.Parameters.Count));
        return InterceptionResult<T>.SuppressWithResult(answer);
    }
}
