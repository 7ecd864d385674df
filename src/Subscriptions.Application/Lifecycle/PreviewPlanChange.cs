using Subscriptions.Application.Billing;
using Subscriptions.Application.Catalog;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <summary>The invoice that the change would issue. For a scheduled change it is the renewal at the new price.</summary>
public sealed record PreviewPlanChangeQuery(string SubscriptionId, string Price, Timing? When) : IQuery<InvoiceDto>;

internal sealed class PreviewPlanChangeValidator : AbstractValidator<PreviewPlanChangeQuery>
{
    public PreviewPlanChangeValidator() => RuleFor(q => q.Price).Key();
}

internal sealed class PreviewPlanChangeHandler(SubscriberCopies copies, PayLinks links, Caller caller, Clock clock) : IRequestHandler<PreviewPlanChangeQuery, InvoiceDto>
{
    public async Task<InvoiceDto> Handle(PreviewPlanChangeQuery query, CancellationToken ct)
    {
        var (copy, subscription) = await copies.LoadSubscriptionAsync(query.SubscriptionId, ct);
        var target = copy.Subscriber.Account.Catalog.GetOffer(query.Price);
        return links.Present(copy.Subscriber.PreviewChange(subscription, target, query.When, caller.Actor, clock.Now));
    }
}
