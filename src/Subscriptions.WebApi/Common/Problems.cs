using System.Text.Json;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Subscriptions.Application.Common.Json;

namespace Subscriptions.WebApi.Common;

/// <summary>The one place where errors become RFC 9457 problem details, each with a stable code.</summary>
internal sealed partial class Problems(IOutageDetector outages, TimeProvider time, ILogger<Problems> log)
{
    public const int MaxBodyBytes = 1024 * 1024;

    private static readonly TimeSpan OutageLogInterval = TimeSpan.FromSeconds(30);

    private long? _outageLoggedAt;

    public static ProblemDetails Of(int status, string code, string detail, IEnumerable<KeyValuePair<string, object?>>? extras = null)
    {
        var problem = new ProblemDetails { Type = "about:blank", Title = ReasonPhrases.GetReasonPhrase(status), Status = status, Detail = detail };
        foreach (var (name, value) in (extras ?? []).Prepend(new("code", code)))
            problem.Extensions[name] = value;

        return problem;
    }

    /// <summary>For what the framework refuses before any code of ours runs.</summary>
    public static ProblemDetails Of(int status, HttpContext http) => status switch
    {
        401 => Of(status, "unauthorized", "Send a valid API key or token as \"Authorization: Bearer KEY\"."),
        403 => Of(status, "forbidden", "This key or token may not use this route."),
        404 => Of(status, "not_found", $"There is no route {http.Request.Method} {http.Request.Path}. See /docs."),
        405 => Of(status, "method_not_allowed", $"This route does not take {http.Request.Method}. It takes {http.Response.Headers.Allow}."),
        413 => Of(status, "body_too_large", $"The body is over the limit of {BodyLimitOf(http):N0} bytes."),
        415 => Of(status, "unsupported_media_type", "Send the body as JSON in UTF-8, with \"Content-Type: application/json\"."),
        _ => Of(status, "invalid_request", "The request could not be read."),
    };

    public ProblemDetails Of(Exception error, HttpContext http, Endpoint? endpoint) => error switch
    {
        InvalidRowsException table => Of(400, "invalid_request", table.Message, [new("errors", ByField(table)), new("rows", table.Rows)]),
        InvalidInputException invalid => Of(400, "invalid_request", invalid.Message, [new("errors", ByField(invalid))]),
        BadHttpRequestException { InnerException: JsonException json } =>
            Of(JsonErrors.Explain(json, endpoint?.Metadata.GetMetadata<IAcceptsMetadata>()?.RequestType, JsonFormat.Api), http, endpoint),
        BadHttpRequestException { StatusCode: 400 } bad => Of(BindingErrors.Explain(bad), http, endpoint),
        BadHttpRequestException bad => Of(bad.StatusCode, http),
        ForbiddenException => Of(403, "forbidden", error.Message),
        NotFoundException missing => Of(404, missing.Code, missing.Message),
        DomainException refusal => Of(409, refusal.Code, refusal.Message, refusal.Details),
        RateLimitedException limited => Of(429, limited.Code, limited.Message, [new("retryAfterSeconds", (long)Math.Ceiling(limited.RetryAfter.TotalSeconds))]),
        UnavailableException unavailable => Of(503, unavailable.Code, unavailable.Message),
        _ when outages.IsOutage(error) => Outage(error),
        _ => Bug(error, http),
    };

    private static long BodyLimitOf(HttpContext http) => http.Features.Get<Microsoft.AspNetCore.Http.Features.IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize ?? MaxBodyBytes;

    private static Dictionary<string, string[]> ByField(InvalidInputException invalid) => invalid.Errors
        .GroupBy(error => error.Path)
        .ToDictionary(field => field.Key, field => field.Select(error => error.Message).ToArray());

    private ProblemDetails Outage(Exception error)
    {
        if (_outageLoggedAt is not { } last || time.GetElapsedTime(last) > OutageLogInterval)
        {
            _outageLoggedAt = time.GetTimestamp();
            LogOutage(error.GetBaseException().Message);
        }

        return Of(503, "database_unavailable", "The database does not answer. Send the request again, with the same Idempotency-Key if it had one.");
    }

    private ProblemDetails Bug(Exception error, HttpContext http)
    {
        LogBug(error, http.TraceIdentifier);
        return Of(500, "internal_error", $"Something went wrong on our side. The log has the cause under {http.TraceIdentifier}.");
    }

    [LoggerMessage(LogLevel.Warning, "Requests are refused while the database is unavailable: {Cause}")]
    private partial void LogOutage(string cause);

    [LoggerMessage(LogLevel.Error, "Request {TraceId} failed.")]
    private partial void LogBug(Exception error, string traceId);
}
