using System.Buffers;
using System.Reflection;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Metadata;
using Subscriptions.Application.Common.Json;

namespace Subscriptions.WebApi.Common;

/// <summary>As <see cref="Ok{T}"/>, for a short answer on a busy route. It goes out whole, with its length, where the framework would stream it.</summary>
internal sealed class SmallOk<T>(T value) : IResult, IEndpointMetadataProvider
{
    public static void PopulateMetadata(MethodInfo method, EndpointBuilder builder) =>
        builder.Metadata.Add(new ProducesResponseTypeMetadata(StatusCodes.Status200OK, typeof(T), ["application/json"]));

    public Task ExecuteAsync(HttpContext http)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(value, JsonFormat.Api);
        (http.Response.ContentType, http.Response.ContentLength) = ("application/json; charset=utf-8", json.Length);
        http.Response.BodyWriter.Write(json);
        return Task.CompletedTask;
    }
}
