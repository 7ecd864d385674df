namespace Subscriptions.Application.Schedules;

public sealed record GetTripQuery(string Id) : IQuery<TripDocument>;

internal sealed class GetTripHandler(ITripRepository trips, Caller caller) : IRequestHandler<GetTripQuery, TripDocument>
{
    public async Task<TripDocument> Handle(GetTripQuery query, CancellationToken ct) => TripDocument.From(await trips.GetAsync(query.Id, caller, ct));
}
