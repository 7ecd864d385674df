namespace Subscriptions.WebApi.Pages.Kit;

internal sealed record Column(string Header, IReadOnlyList<Cell> Cells);

/// <param name="Empty">What to do next, for when there are no rows.</param>
internal sealed record Table(IReadOnlyList<Column> Columns, int RowCount, string Empty) : Block
{
    public IReadOnlyList<Link?> Pager { get; init; } = [];

    /// <summary>A column that is empty in every row is left out.</summary>
    public static Table Of<T>(IEnumerable<T> rows, string empty, params (string Header, Func<T, Cell> Cell)[] columns)
    {
        List<T> all = [.. rows];
        var filled = columns.Select(column => new Column(column.Header, [.. all.Select(row => column.Cell(row) ?? "")]));
        return new Table([.. filled.Where(column => column.Cells.Any(cell => !cell.IsEmpty))], all.Count, empty);
    }

    public Table Without(params string[] headers) => this with { Columns = [.. Columns.Where(column => !headers.Contains(column.Header))] };
}
