namespace Subscriptions.Scenario.Tests.Harness;

/// <summary>The database servers that the environment names. Without them, the embedded stores are used.</summary>
internal static class Servers
{
    public static string? SqlServer => Read("SUBSCRIPTIONS_TEST_SQLSERVER");

    public static string? Postgres => Read("SUBSCRIPTIONS_TEST_POSTGRES");

    public static string? Mongo => Read("SUBSCRIPTIONS_TEST_MONGO");

    /// <summary>Keeps the scenarios on the embedded stores, and leaves the servers to the tests that need one.</summary>
    public static bool PreferEmbedded => Read("SUBSCRIPTIONS_TEST_EMBEDDED") == "true";

    public static void RequireSql() => Assert.SkipWhen(SqlServer is null && Postgres is null, "Needs SUBSCRIPTIONS_TEST_POSTGRES or SUBSCRIPTIONS_TEST_SQLSERVER.");

    public static void RequirePostgres() => Assert.SkipWhen(Postgres is null || SqlServer is not null, "Needs SUBSCRIPTIONS_TEST_POSTGRES, and no SQL Server.");

    public static void RequireMongo() => Assert.SkipWhen(Mongo is null, "Needs SUBSCRIPTIONS_TEST_MONGO.");

    private static string? Read(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
