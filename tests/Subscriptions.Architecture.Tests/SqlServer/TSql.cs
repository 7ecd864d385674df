using Microsoft.SqlServer.TransactSql.ScriptDom;

namespace Subscriptions.Architecture.Tests.SqlServer;

internal static class TSql
{
    /// <summary>Parses as SQL Server 2019 does.</summary>
    public static IReadOnlyList<string> Errors(string sql)
    {
        new TSql150Parser(initialQuotedIdentifiers: true).Parse(new StringReader(sql), out var errors);
        return [.. errors.Select(error => $"Line {error.Line}: {error.Message} in\n{sql[..Math.Min(sql.Length, 2000)]}")];
    }
}
