using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <summary>Keeps a coupon within its cap, however many customers redeem it at once.</summary>
internal sealed class CountRedemptions(ICounters counters) : INotificationHandler<Raised<CouponRedeemed>>, INotificationHandler<Raised<CouponReleased>>
{
    public async Task Handle(Raised<CouponRedeemed> raised, CancellationToken ct)
    {
        if (await counters.AddAsync(CounterOf(raised.Event.Coupon), 1, ct) > raised.Event.Cap)
            throw new DomainException("coupon_exhausted", $"Coupon '{raised.Event.Coupon}' has been redeemed as often as it may be. Buy without it or use another.");
    }

    public Task Handle(Raised<CouponReleased> raised, CancellationToken ct) => counters.AddAsync(CounterOf(raised.Event.Coupon), -1, ct);

    private static string CounterOf(string coupon) => $"coupon:{coupon}";
}
