using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Update;

namespace Subscriptions.Infrastructure.Persistence.Sqlite;

/// <summary>
/// Saves plain inserts and updates through statements that are built once. EF would plan and word each of them afresh,
/// on the one thread that all writes share. Any other save is left to EF.
/// </summary>
internal sealed class CachedSaves(DatabaseDependencies dependencies, RelationalDatabaseDependencies relational, IRelationalCommandBuilderFactory commands, IRelationalCommandDiagnosticsLogger log)
    : RelationalDatabase(dependencies, relational)
{
    private static readonly ConditionalWeakTable<IEntityType, Table> Tables = [];

    public override Task<int> SaveChangesAsync(IList<IUpdateEntry> entries, CancellationToken ct = default) =>
        entries.All(entry => entry.EntityState is EntityState.Added or EntityState.Modified && TableOf(entry).IsPlain) ? SaveAsync(entries, ct) : base.SaveChangesAsync(entries, ct);

    private static Table TableOf(IUpdateEntry entry) => Tables.GetValue(entry.EntityType, type => new Table(type));

    private async Task<int> SaveAsync(IList<IUpdateEntry> entries, CancellationToken ct)
    {
        // A row goes after those that it refers to.
        foreach (var entry in entries.OrderBy(entry => TableOf(entry).Depth))
        {
            var (command, columns) = TableOf(entry).CommandFor(entry, commands);
            var values = columns.ToDictionary(column => column.Name, column => column.IsCondition ? entry.GetOriginalValue(column.Property) : entry.GetCurrentValue(column.Property));
            if (await command.ExecuteNonQueryAsync(new(RelationalDependencies.Connection, values, null, entry.Context, log), ct) != 1)
                throw new DbUpdateConcurrencyException($"A row of {entry.EntityType.GetTableName()} changed after it was read.", [entry]);
        }

        return entries.Count;
    }

    private sealed record Column(IProperty Property, bool IsCondition)
    {
        public string Name { get; } = $"{(IsCondition ? "was_" : "")}{Property.GetColumnName()}";

        public string Quoted => $"\"{Property.GetColumnName()}\"";
    }

    private sealed class Table(IEntityType type)
    {
        private const ulong Insert = ulong.MaxValue;

        private readonly IProperty[] _properties = [.. type.GetProperties()];

        // By which properties changed, one bit each. The domain's methods allow few combinations.
        private readonly ConcurrentDictionary<ulong, (IRelationalCommand, Column[])> _commands = new();

        public bool IsPlain { get; } = type.GetProperties().Count() < 64 && type.GetProperties().All(property => property.ValueGenerated == ValueGenerated.Never);

        public int Depth { get; } = DepthOf(type);

        public (IRelationalCommand Command, Column[] Columns) CommandFor(IUpdateEntry entry, IRelationalCommandBuilderFactory commands)
        {
            var changed = entry.EntityState == EntityState.Added ? Insert : 0;
            for (var i = 0; i < _properties.Length && changed != Insert; i++)
                changed |= entry.IsModified(_properties[i]) ? 1UL << i : 0;

            return _commands.TryGetValue(changed, out var known) ? known : _commands[changed] = Build(changed, commands.Create());
        }

        private static int DepthOf(IEntityType type) => type.GetForeignKeys().Select(key => DepthOf(key.PrincipalEntityType) + 1).DefaultIfEmpty().Max();

        private (IRelationalCommand, Column[]) Build(ulong changed, IRelationalCommandBuilder command)
        {
            List<Column> written = [.. _properties.Where((_, i) => (changed & (1UL << i)) != 0).Select(property => new Column(property, IsCondition: false))];
            List<Column> conditions = [.. _properties.Where(property => changed != Insert && (property.IsPrimaryKey() || property.IsConcurrencyToken)).Select(property => new Column(property, true))];
            static string Pairs(string between, List<Column> columns) => string.Join(between, columns.Select(column => $"{column.Quoted} = @{column.Name}"));

            command.Append(changed == Insert
                ? $"INSERT INTO \"{type.GetTableName()}\" ({string.Join(", ", written.Select(column => column.Quoted))}) VALUES ({string.Join(", ", written.Select(column => $"@{column.Name}"))})"
                : $"UPDATE \"{type.GetTableName()}\" SET {Pairs(", ", written)} WHERE {Pairs(" AND ", conditions)}");
            foreach (var column in written.Concat(conditions))
                command.AddParameter(column.Name, $"@{column.Name}", column.Property.GetRelationalTypeMapping(), column.Property.IsNullable);

            return (command.Build(), [.. written, .. conditions]);
        }
    }
}
