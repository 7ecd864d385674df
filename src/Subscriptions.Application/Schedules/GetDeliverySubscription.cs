namespace Subscriptions.Application.Schedules;

public sealed record GetDeliverySubscriptionQuery(string Id) : IQuery<DeliverySubscriptionDto>;

internal sealed class GetDeliverySubscriptionHandler(IDeliverySubscriptionRepository subscriptions, DeliveryCopies copies, Caller caller)
    : IRequestHandler<GetDeliverySubscriptionQuery, DeliverySubscriptionDto>
{
    public async Task<DeliverySubscriptionDto> Handle(GetDeliverySubscriptionQuery query, CancellationToken ct)
    {
        // An invoice that only the copy issues does not exist yet, so the last real one is shown.
        var subscription = await subscriptions.GetAsync(query.Id, caller, ct);
        var invoiceId = subscription.LatestInvoiceId;
        return await copies.PresentAsync(subscription, invoiceId, ct, await copies.CatchUpAsync(subscription, ct));
    }
}
