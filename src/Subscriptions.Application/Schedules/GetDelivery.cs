namespace Subscriptions.Application.Schedules;

public sealed record GetDeliveryQuery(string Id) : IQuery<DeliveryDocument>;

internal sealed class GetDeliveryHandler(IDeliveryRepository deliveries, Caller caller) : IRequestHandler<GetDeliveryQuery, DeliveryDocument>
{
    public async Task<DeliveryDocument> Handle(GetDeliveryQuery query, CancellationToken ct) => DeliveryDocument.From(await deliveries.GetAsync(query.Id, caller, ct));
}
