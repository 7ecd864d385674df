namespace Subscriptions.WebApi.Common;

/// <summary>Who may call a route.</summary>
[Flags]
internal enum Roles
{
    None = 0,
    Admin = 1,
    App = 2,
    Reader = 4,

    /// <summary>A customer token, for that customer's own data.</summary>
    Owner = 8,

    Writers = Admin | App,
    Readers = Admin | App | Reader,
    WritersAndOwner = Writers | Owner,
    ReadersAndOwner = Readers | Owner,
}

internal sealed record AllowedRoles(Roles Roles);

/// <summary>The route reads its body as a file, whatever content type the client names. This one is for the reference.</summary>
internal sealed record RawBody(string ContentType);

internal static class Api
{
    public const string Root = "/api/v1";

    /// <summary>Says what a route does and who may call it. A route that says neither is closed to everyone.</summary>
    public static RouteHandlerBuilder Describe(this RouteHandlerBuilder route, string name, string summary, Roles roles) =>
        route.WithName(name).WithSummary(summary).WithMetadata(new AllowedRoles(roles));

    public static async Task<Ok<T>> OkAsync<T>(this ISender sender, IRequest<T> request, CancellationToken ct) => TypedResults.Ok(await sender.Send(request, ct));

    /// <param name="path">Where the new thing can be read, below the API's root.</param>
    public static async Task<Created<T>> CreatedAsync<T>(this ISender sender, IRequest<T> request, Func<T, string>? path, CancellationToken ct)
    {
        var created = await sender.Send(request, ct);
        return TypedResults.Created(path is null ? null : $"{Root}/{path(created)}", created);
    }

    /// <summary>For a query whose every field comes from the route or the query string. One with a constructor is bound through that alone.</summary>
    public static RouteHandlerBuilder MapQuery<TQuery, TResponse>(this IEndpointRouteBuilder routes, string pattern)
        where TQuery : IQuery<TResponse> =>
        routes.MapGet(pattern, ([AsParameters] TQuery query, ISender sender, CancellationToken ct) => sender.OkAsync(query, ct)).WithCsv<TResponse>();
}
