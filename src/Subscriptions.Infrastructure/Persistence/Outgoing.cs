using System.Globalization;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Common.Json;
using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Reports;

namespace Subscriptions.Infrastructure.Persistence;

/// <summary>
/// What a transaction leaves for the projector: which aggregates changed, and facts for the reports. It is gathered and
/// written last, untracked and in as few statements as can be, because every command pays for it.
/// </summary>
internal sealed class Outgoing(Session session, TimeProvider time)
{
    private const int MostPerStatement = 100;

    private static readonly HashSet<Type> Projected = [.. ReadModel.All.Select(model => model.AggregateType)];
    private static readonly string?[] Inserts = new string[MostPerStatement + 1];

    private readonly HashSet<(Type Type, string Id)> _changed = [];
    private readonly List<Fact> _facts = [];

    public bool HasChanges => _changed.Count > 0;

    public static string TextOf(IReadOnlyList<Fact> facts) => JsonSerializer.Serialize(facts, JsonFormat.Stored);

    public void Add(Type aggregateType, string id)
    {
        if (Projected.Contains(aggregateType))
            _changed.Add((aggregateType, id));
    }

    public void Add(IEnumerable<Fact> facts) => _facts.AddRange(facts);

    public void Clear()
    {
        _changed.Clear();
        _facts.Clear();
    }

    public async Task WriteAsync()
    {
        var database = session.Writing.Database;
        if (_facts.Count > 0)
            await database.ExecuteSqlRawAsync("INSERT INTO report_facts (facts) VALUES ({0})", TextOf(_facts));

        foreach (var rows in _changed.Chunk(MostPerStatement))
        {
            // Available from the start of time, so that no process's clock can hold a row back.
            object[] times = [session.Engine.ArgumentOf(time.Now()), session.Engine.ArgumentOf(Instant.FromUnixTimeSeconds(0))];
            await database.ExecuteSqlRawAsync(Inserts[rows.Length] ??= InsertOf(rows.Length), [.. times, .. rows.SelectMany(row => new[] { row.Type.Name, row.Id })]);
        }
    }

    private static string InsertOf(int rows) =>
        "INSERT INTO outbox (created_at, available_at, attempts, aggregate_type, aggregate_id) VALUES "
        + string.Join(", ", Enumerable.Range(1, rows).Select(row => string.Create(CultureInfo.InvariantCulture, $$"""({0}, {1}, 0, {{{2 * row}}}, {{{(2 * row) + 1}}})""")));
}
