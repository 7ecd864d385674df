using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;

namespace Subscriptions.Infrastructure.Persistence.Sqlite;

/// <summary>Stores the narrow tables that have compound keys in the order of their keys, which halves the pages that a check or a consume touches.</summary>
internal sealed class ClusteredTables(MigrationsSqlGeneratorDependencies dependencies, IRelationalAnnotationProvider annotations) : SqliteMigrationsSqlGenerator(dependencies, annotations)
{
    protected override void Generate(CreateTableOperation operation, IModel? model, MigrationCommandListBuilder builder, bool terminate = true)
    {
        base.Generate(operation, model, builder, terminate: false);
        if (operation.PrimaryKey?.Columns.Length > 1)
            builder.Append(" WITHOUT ROWID");

        if (terminate)
            EndStatement(builder.AppendLine(Dependencies.SqlGenerationHelper.StatementTerminator));
    }
}
