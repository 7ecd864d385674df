namespace Subscriptions.Application.Wallets;

public sealed record GetHoldQuery(string Id, string HoldId) : IQuery<HoldDto>;

internal sealed class GetHoldHandler(IHoldRepository holds, Caller caller, Clock clock) : IRequestHandler<GetHoldQuery, HoldDto>
{
    public async Task<HoldDto> Handle(GetHoldQuery query, CancellationToken ct) =>
        HoldDto.From(await holds.PeekAsync(caller.Customer(query.Id), query.HoldId, ct) ?? throw new NotFoundException("hold", query.HoldId), clock.Now);
}
