using Subscriptions.Application.Sandbox;

namespace Subscriptions.WebApi.Sandbox;

internal static class SandboxEndpoints
{
    public static void MapSandbox(this IEndpointRouteBuilder api)
    {
        var sandbox = api.MapGroup("/sandbox").WithTags("Sandbox");

        sandbox.MapGet("/clock", (ISender sender, CancellationToken ct) => sender.OkAsync(new GetClockQuery(), ct))
            .Describe("getClock", "Read the sandbox's clock", Roles.Readers);
        sandbox.MapPost("/clock", (MoveClockCommand body, ISender sender, CancellationToken ct) => sender.OkAsync(body, ct))
            .Describe("moveClock", "Move time forward, doing the work that is due on the way", Roles.Admin);
        sandbox.MapPut("/customers/{id}/card", (string id, SandboxCardRequest body, ISender sender, CancellationToken ct) => sender.OkAsync(new SetSandboxCardCommand(id, body.Card), ct))
            .Describe("setSandboxCard", "Give a customer a saved card that succeeds or declines", Roles.Writers);
    }
}

internal sealed record SandboxCardRequest(SandboxCard Card);
