using System.Globalization;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Scenario.Tests.Harness;

/// <summary>Ways to look at the database, and to change it, behind the service's back.</summary>
internal static class DatabaseSteps
{
    public static async Task<int> Execute(this Service api, string sql)
    {
        await using var db = api.Services.GetRequiredService<SqlEngine>().CreateContext();
        return await db.Database.ExecuteSqlRawAsync(sql);
    }

    public static async Task<long> Count(this Service api, string rows)
    {
        await using var db = api.Services.GetRequiredService<SqlEngine>().CreateContext();
        await db.Database.OpenConnectionAsync();
        await using var command = db.Database.GetDbConnection().CreateCommand();
        command.CommandText = $"SELECT COUNT(*) FROM {rows}";
        return Convert.ToInt64(await command.ExecuteScalarAsync(), CultureInfo.InvariantCulture);
    }

    public static async Task ExpectSound(this ApiClient api) => (await api.Post("operations/verify")).Has(new { sound = true, findings = Array.Empty<object>() });
}
