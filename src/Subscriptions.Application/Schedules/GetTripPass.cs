using Subscriptions.Application.Lifecycle;

namespace Subscriptions.Application.Schedules;

public sealed record GetTripPassQuery(string Id) : IQuery<TripPassDto>;

internal sealed class GetTripPassHandler(ITripPassRepository passes, TripCopies copies, ISender sender, Caller caller) : IRequestHandler<GetTripPassQuery, TripPassDto>
{
    public async Task<TripPassDto> Handle(GetTripPassQuery query, CancellationToken ct)
    {
        var pass = await passes.GetAsync(query.Id, caller, ct);
        var (terms, _) = await copies.CatchUpAsync(pass, ct);
        return copies.Present(pass, terms, await sender.Send(new GetSubscriptionQuery(pass.SubscriptionId), ct));
    }
}
