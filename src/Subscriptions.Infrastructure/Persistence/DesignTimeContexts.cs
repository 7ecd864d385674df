using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Subscriptions.Infrastructure.Persistence.Postgres;
using Subscriptions.Infrastructure.Persistence.Sqlite;
using Subscriptions.Infrastructure.Persistence.SqlServer;

namespace Subscriptions.Infrastructure.Persistence;

/// <summary>Lets the migration tools build each engine's model. Nothing connects.</summary>
internal sealed class DesignTimeContexts :
    IDesignTimeDbContextFactory<SqliteContext>, IDesignTimeDbContextFactory<PostgresContext>, IDesignTimeDbContextFactory<SqlServerContext>
{
    SqliteContext IDesignTimeDbContextFactory<SqliteContext>.CreateDbContext(string[] args) => new(new DbContextOptionsBuilder<SqliteContext>().UseSqlite().Options);

    PostgresContext IDesignTimeDbContextFactory<PostgresContext>.CreateDbContext(string[] args) => new(new DbContextOptionsBuilder<PostgresContext>().UseNpgsql().Options);

    SqlServerContext IDesignTimeDbContextFactory<SqlServerContext>.CreateDbContext(string[] args) => new(new DbContextOptionsBuilder<SqlServerContext>().UseSqlServer().Options);
}
