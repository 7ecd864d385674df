using Microsoft.AspNetCore.Mvc;

namespace Subscriptions.WebApi.Pages.Kit;

/// <summary>Filters, paging and export, the same for every list.</summary>
internal static class Listing
{
    private const int PageSize = 25;
    private const int ExcerptSize = 5;

    public static async Task<View> ListAsync<T>(this Visit visit, string title, IQuery<Page<T>> query, Func<Visit, IEnumerable<T>, Table> draw, params Field[] filters)
    {
        if (visit.Export(title, Paged(visit, query, PageSize, null)) is { } export)
            return export;

        var cursor = visit.Query("cursor");
        var page = await visit.Send(Paged(visit, query, PageSize, cursor));
        var table = draw(visit, page.Data) with
        {
            Pager = [cursor is null ? null : new Link("First page", visit.Here()), page.NextCursor is null ? null : new Link("Next page", visit.Here(("cursor", page.NextCursor)))],
        };
        if (filters.Any(filter => filter.Value is null && visit.Query(filter.Name) is not null))
            table = table with { Empty = "Nothing matches. Change or clear the filters to see more." };

        return new View(title, table) { Filters = filters, Actions = [page.Data.Count == 0 ? null : visit.ExportLink()] };
    }

    /// <summary>The first few rows of a list, as part of another page.</summary>
    /// <param name="always">Shows the empty state too.</param>
    public static Task<Block?> ExcerptAsync<T>(this Visit visit, string title, IQuery<Page<T>> query, Func<Visit, IEnumerable<T>, Table> draw, Link? all = null, bool always = false) =>
        Block.OrNoticeAsync(title, async () =>
        {
            var page = await visit.Send(Paged(visit, query, all is null ? PagedQuery.MaxLimit : ExcerptSize, null));
            return page.Data.Count == 0 && !always ? null : draw(visit, page.Data).Without("Customer") with { Title = title, Actions = [page.Data.Count == 0 ? null : all?.Plain()] };
        });

    /// <summary>The first page alone, for what there is a handful of.</summary>
    public static async Task<IReadOnlyList<T>> RowsAsync<T>(this Visit visit, IQuery<Page<T>> query, int limit = PagedQuery.MaxLimit) =>
        (await visit.Send(Paged(visit, query, limit, null))).Data;

    public static Link? ExportLink(this Visit visit) => visit.IsPortal ? null : new Link("Export CSV", visit.Here((CsvExport.Parameter, "csv")));

    /// <returns>Null unless the file is what was asked for.</returns>
    public static View? Export<T>(this Visit visit, string title, IRequest<T> query) => visit.Query(CsvExport.Parameter) != "csv" ? null : new View(title)
    {
        Download = async () =>
        {
            await CsvExport.WriteAsync(visit.Http.Response, visit.Service<ISender>(), query, title.ToLowerInvariant().Replace(' ', '-'), visit.Http.RequestAborted);
            return new EmptyResult();
        },
    };

    public static View With(this View view, params Link?[] actions) => view with { Actions = [.. view.Actions, .. actions] };

    /// <summary>Makes the view one of several sibling screens.</summary>
    public static View Among(this View view, Visit visit, params (string Label, string Screen)[] tabs) => view with
    {
        Tabs = [.. tabs.Select(tab => visit.Link(tab.Label, tab.Screen) is { } link ? link.Plain() with { IsCurrent = link.Url == visit.Http.Request.Path } : null)],
    };

    private static IQuery<Page<T>> Paged<T>(Visit visit, IQuery<Page<T>> query, int limit, string? cursor) =>
        (IQuery<Page<T>>)((PagedQuery)query with { Limit = limit, Cursor = cursor, Consistent = visit.Consistent });
}
