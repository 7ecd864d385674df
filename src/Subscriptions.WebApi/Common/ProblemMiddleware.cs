using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Subscriptions.Application.Common.Json;

namespace Subscriptions.WebApi.Common;

internal static class ProblemMiddleware
{
    /// <summary>People read these in a terminal, so quotes stay quotes. They are never served as a page.</summary>
    private static readonly JsonSerializerOptions Readable = new(JsonFormat.Api) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void UseProblems(this WebApplication app)
    {
        var problems = app.Services.GetRequiredService<Problems>();
        app.UseExceptionHandler(new ExceptionHandlerOptions
        {
            AllowStatusCode404Response = true,
            SuppressDiagnosticsCallback = _ => true,
            ExceptionHandler = http =>
            {
                var failure = http.Features.Get<IExceptionHandlerFeature>()!;
                return WriteAsync(http, problems.Of(failure.Error, http, failure.Endpoint));
            },
        });
        app.UseStatusCodePages(status => WriteAsync(status.HttpContext, Problems.Of(status.HttpContext.Response.StatusCode, status.HttpContext)));
    }

    private static Task WriteAsync(HttpContext http, ProblemDetails problem)
    {
        http.Response.StatusCode = problem.Status!.Value;
        if (problem.Status == StatusCodes.Status503ServiceUnavailable)
            http.Response.Headers.RetryAfter = "2";
        else if (problem.Extensions.TryGetValue("retryAfterSeconds", out var seconds))
            http.Response.Headers.RetryAfter = $"{seconds}";

        return http.Response.WriteAsJsonAsync(problem, Readable, "application/problem+json");
    }
}
