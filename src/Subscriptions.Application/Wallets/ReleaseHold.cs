namespace Subscriptions.Application.Wallets;

public sealed record ReleaseHoldCommand(string CustomerId, string HoldId) : ICommand<HoldDto>;

internal sealed class ReleaseHoldHandler(HoldLocks holds, Clock clock) : IRequestHandler<ReleaseHoldCommand, HoldDto>
{
    public async Task<HoldDto> Handle(ReleaseHoldCommand command, CancellationToken ct)
    {
        var (spender, hold) = await holds.LockAsync(command.CustomerId, command.HoldId, ct);
        spender.Release(hold, clock.Now);
        return HoldDto.From(hold, clock.Now);
    }
}
