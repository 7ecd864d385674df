using Subscriptions.Application.Payments;

namespace Subscriptions.Application.Lifecycle;

/// <summary>Charges the saved method for the invoice that a command just issued, so that the answer shows the result.</summary>
internal sealed class CollectAtOnce(Charges charges, ISender sender)
    : IFollowUp<ChangePlanCommand, SubscriptionDto>, IFollowUp<RenewCommand, SubscriptionDto>, IFollowUp<SetAutoRenewCommand, SubscriptionDto>
{
    public Task<SubscriptionDto> RunAsync(ChangePlanCommand command, SubscriptionDto committed, CancellationToken ct) => CollectAsync(committed, ct);

    public Task<SubscriptionDto> RunAsync(RenewCommand command, SubscriptionDto committed, CancellationToken ct) => CollectAsync(committed, ct);

    public Task<SubscriptionDto> RunAsync(SetAutoRenewCommand command, SubscriptionDto committed, CancellationToken ct) => CollectAsync(committed, ct);

    private async Task<SubscriptionDto> CollectAsync(SubscriptionDto committed, CancellationToken ct)
    {
        if (committed.LatestInvoice is not { NextChargeAt: not null } invoice)
            return committed;

        await charges.ChargeIfDueAsync(invoice.Id, ct);
        return await sender.Send(new GetSubscriptionQuery(committed.Id), ct);
    }
}
