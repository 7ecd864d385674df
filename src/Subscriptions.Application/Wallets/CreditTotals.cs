using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

internal sealed class CreditTotals(ILotRepository lots, Clock clock) : ICreditTotals
{
    public async Task<SubscriptionCredits> OfAsync(string subscriptionId, Instant? periodStart, CancellationToken ct)
    {
        List<CreditLot> held = [.. (await lots.ListOfSubscriptionAsync(subscriptionId, ct)).Where(lot => !(lot.ExpiresAt <= periodStart) || lot.CreatedAt == lot.ExpiresAt)];
        return new SubscriptionCredits(held.Sum(lot => lot.Granted), held.Sum(lot => lot.SpendableAt(clock.Now) + lot.Held));
    }
}
