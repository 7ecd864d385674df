using System.Buffers.Text;
using System.Text;

namespace Subscriptions.Application.Common;

public interface IPage
{
    string? NextCursor { get; }
}

public sealed record Page<T>(IReadOnlyList<T> Data, string? NextCursor) : IPage, ITable<T>
{
    public IReadOnlyList<T> Rows() => Data;

    public Page<TResult> Select<TResult>(Func<T, TResult> map) => new([.. Data.Select(map)], NextCursor);
}

/// <summary>What every list takes.</summary>
public abstract record PagedQuery
{
    public const int DefaultLimit = 50;
    public const int MaxLimit = 200;

    public int? Limit { get; init; }

    public string? Cursor { get; init; }

    /// <summary>Waits until earlier writes are projected.</summary>
    public bool? Consistent { get; init; }

    /// <summary>The position that the page starts behind.</summary>
    public string? After() => Cursors.Decode(Cursor);

    /// <summary>One more than asked for, which tells whether there is a next page.</summary>
    public int FetchSize() => (Limit ?? DefaultLimit) + 1;

    public Page<T> PageOfFetched<T>(IReadOnlyList<T> fetched, Func<T, string> position)
    {
        var limit = Limit ?? DefaultLimit;
        return new Page<T>([.. fetched.Take(limit)], fetched.Count > limit ? Cursors.Encode(position(fetched[limit - 1])) : null);
    }

    /// <summary>Pages a short list that is already in memory, such as a part of the catalog.</summary>
    public Page<T> PageOf<T>(IEnumerable<T> items, Func<T, string> key)
    {
        var after = After();
        var rest = after is null ? items : items.SkipWhile(item => key(item) != after).Skip(1);
        return (this with { Limit = Limit ?? MaxLimit }).PageOfFetched([.. rest], key);
    }
}

public static class Cursors
{
    private const string Mark = "after:";

    public static string Encode(string position) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(Mark + position));

    /// <returns>Null for anything that is not a cursor of ours.</returns>
    public static string? Decode(string? cursor) =>
        cursor is { Length: < 1000 } && Base64Url.IsValid(cursor) && Encoding.UTF8.GetString(Base64Url.DecodeFromChars(cursor)) is var text
        && text.StartsWith(Mark, StringComparison.Ordinal) && !text.Any(char.IsControl)
            ? text[Mark.Length..]
            : null;
}

internal abstract class PagedQueryValidator<TQuery> : AbstractValidator<TQuery>
    where TQuery : PagedQuery
{
    protected PagedQueryValidator()
    {
        RuleFor(q => q.Limit).Between(1, PagedQuery.MaxLimit);
        RuleFor(q => q.Cursor).Must(cursor => cursor is null || Cursors.Decode(cursor) is not null).WithMessage("Must be the nextCursor of an earlier page.");
    }
}
