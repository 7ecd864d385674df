using Subscriptions.Application.Billing;

namespace Subscriptions.Application.Lifecycle;

public sealed record GetSubscriptionQuery(string Id) : IQuery<SubscriptionDto>;

internal sealed class GetSubscriptionHandler(
    ISubscriptionRepository subscriptions, SubscriberCopies copies, SubscriptionPresenter presenter, PayLinks links, Caller caller, Clock clock)
    : IRequestHandler<GetSubscriptionQuery, SubscriptionDto>
{
    public async Task<SubscriptionDto> Handle(GetSubscriptionQuery query, CancellationToken ct)
    {
        var stored = await presenter.PresentAsync(await subscriptions.GetAsync(query.Id, caller, ct), ct);
        if (!await subscriptions.AnyDueAsync(stored.CustomerId, clock.Now, ct))
            return stored;

        // An invoice that only the copy has issued does not exist yet, so the last real one is shown.
        var (copy, current) = await copies.LoadSubscriptionAsync(query.Id, ct);
        var account = copy.Subscriber.Account;
        var document = SubscriptionDocument.From(current, account.Catalog);
        var pendingChange = document.PendingChange?.InvoiceId == stored.LatestInvoiceId ? document.PendingChange : null;
        var invoice = account.FindInvoice(stored.LatestInvoiceId) is { } open ? links.Present(open) : stored.LatestInvoice;
        return new SubscriptionDto(document with { LatestInvoiceId = stored.LatestInvoiceId, PendingChange = pendingChange }, invoice, account.Catalog) { Credits = stored.Credits };
    }
}
