namespace Subscriptions.Application.Common;

/// <summary>An answer that is also a table, and so can be had as CSV.</summary>
public interface ITable<out TRow>
{
    IReadOnlyList<TRow> Rows();
}
