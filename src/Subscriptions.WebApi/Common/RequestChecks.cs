using Microsoft.AspNetCore.Http.Metadata;

namespace Subscriptions.WebApi.Common;

internal static class RequestChecks
{
    public const string IdempotencyHeader = "Idempotency-Key";

    public const int MaxIdempotencyKeyLength = 255;

    public static string? IdempotencyKeyOf(HttpRequest request)
    {
        if (!HttpMethods.IsPost(request.Method) || !request.Headers.TryGetValue(IdempotencyHeader, out var values))
            return null;

        return values is [{ Length: > 0 and <= MaxIdempotencyKeyLength } key]
            ? key
            : throw new InvalidInputException(IdempotencyHeader, $"Must be one value of 1 to {MaxIdempotencyKeyLength} characters.");
    }

    /// <summary>A misspelt <c>dryRun</c> or filter must not quietly do something else, so unknown query parameters are refused.</summary>
    public static void UseRequestChecks(this WebApplication app) => app.Use((http, next) =>
    {
        if (http.Request.QueryString.HasValue && http.GetEndpoint()?.Metadata is { } metadata && metadata.GetMetadata<AllowedRoles>() is not null)
        {
            var known = metadata.GetOrderedMetadata<IParameterBindingMetadata>()
                .Where(parameter => parameter.HasTryParse && !http.Request.RouteValues.ContainsKey(parameter.Name))
                .Select(parameter => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(parameter.Name))
                .Concat(metadata.GetMetadata<OffersCsv>() is null ? [] : [CsvExport.Parameter])
                .ToList();

            // A read of one thing is always current, so asking for that is no mistake.
            if (http.Request.Query.Keys.Except(known.Append("consistent"), StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
                throw new InvalidInputException(unknown, $"Is not a known query parameter. This route takes: {(known.Count == 0 ? "none" : string.Join(", ", known))}.");
        }

        return next(http);
    });
}
