using System.Text;
using System.Text.Json;
using CsvHelper;
using Subscriptions.Application.Common.Json;

namespace Subscriptions.WebApi.Common;

/// <summary>Marks a route that also answers in CSV.</summary>
internal sealed record OffersCsv;

/// <summary>Gives any list or report as CSV, with <c>?format=csv</c>. A list is streamed whole, a page at a time.</summary>
internal static class CsvExport
{
    public const string Parameter = "format";

    private const string ContentType = "text/csv";

    public static RouteHandlerBuilder WithCsv<TResponse>(this RouteHandlerBuilder route)
    {
        if (RowTypeOf(typeof(TResponse)) is null)
            return route;

        return route.WithMetadata(new OffersCsv()).AddEndpointFilter(async (call, next) =>
        {
            var http = call.HttpContext;
            if (!IsWanted(http.Request))
                return await next(call);

            await WriteAsync(http.Response, http.RequestServices.GetRequiredService<ISender>(), (IRequest<TResponse>)call.Arguments[0]!, http.Request.Path.Value!.Split('/')[^1], http.RequestAborted);
            return TypedResults.Empty;
        });
    }

    public static async Task WriteAsync<TResponse>(HttpResponse response, ISender sender, IRequest<TResponse> query, string name, CancellationToken ct)
    {
        // The first page is read before anything is sent, so that bad input is still a 400.
        var paged = query as PagedQuery;
        var answer = await sender.Send(paged is null ? query : (IRequest<TResponse>)(paged with { Limit = PagedQuery.MaxLimit }), ct);
        var columns = JsonFormat.Api.GetTypeInfo(RowTypeOf(typeof(TResponse))!).Properties.Select(property => property.Name).ToList();

        response.ContentType = $"{ContentType}; charset=utf-8";
        response.Headers.ContentDisposition = $"attachment; filename=\"{string.Concat(name.Where(c => char.IsAsciiLetterOrDigit(c) || c == '-'))}.csv\"";

        // The byte-order mark is what makes Excel read it as UTF-8.
        await response.Body.WriteAsync(Encoding.UTF8.GetPreamble(), ct);
        await SendAsync(response, [columns.Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)], ct);
        while (true)
        {
            var rows = ((ITable<object>)answer!).Rows().Select(row => JsonSerializer.SerializeToElement(row, JsonFormat.Api));
            await SendAsync(response, rows.Select(row => columns.Select(column => row.TryGetProperty(column, out var value) ? CellOf(value) : "")), ct);
            if (answer is not IPage { NextCursor: { } cursor })
                return;

            answer = await sender.Send((IRequest<TResponse>)(paged! with { Limit = PagedQuery.MaxLimit, Cursor = cursor, Consistent = false }), ct);
        }
    }

    private static Type? RowTypeOf(Type response) =>
        response.GetInterfaces().FirstOrDefault(port => port.IsGenericType && port.GetGenericTypeDefinition() == typeof(ITable<>))?.GenericTypeArguments[0];

    private static bool IsWanted(HttpRequest request) => request.Query[Parameter].ToString() switch
    {
        "csv" => true,
        "json" => false,
        "" => request.Headers.Accept is [ContentType],
        _ => throw new InvalidInputException(Parameter, "Must be json or csv."),
    };

    private static async Task SendAsync(HttpResponse response, IEnumerable<IEnumerable<string>> rows, CancellationToken ct)
    {
        using var text = new StringWriter();
        using (var csv = CsvWriter.Create(text, leaveOpen: true))
        {
            foreach (var row in rows)
            {
                // A spreadsheet set to another separator would otherwise start a new cell, and perhaps a formula, in mid-text.
                foreach (var cell in row)
                    csv.WriteField(cell, cell.AsSpan().ContainsAny(';', '\t') ? CsvQuoting.Always : CsvQuoting.WhenNeeded);

                csv.EndRecord();
            }
        }

        await response.WriteAsync(text.ToString(), ct);
    }

    /// <summary>A leading apostrophe keeps text that starts like a formula from running as one. Numbers keep their minus.</summary>
    private static string CellOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => "",
        JsonValueKind.String when value.GetString()! is var text => text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n' or '＝' or '＋' or '－' or '＠', ..] ? $"'{text}" : text,
        _ => value.GetRawText(),
    };
}
