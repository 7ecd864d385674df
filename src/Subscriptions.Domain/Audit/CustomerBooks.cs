using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Entitlements;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Payments;
using Subscriptions.Domain.Schedules;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Domain.Audit;

/// <summary>All of one customer's records, each kind in the order of its ids.</summary>
/// <param name="Grants">From the subscriptions that the customer owns.</param>
public sealed record CustomerBooks(Customer Customer, Wallet? Wallet, IReadOnlyList<Aggregate> Records, IReadOnlyList<AccessGrant> Grants)
{
    public static IReadOnlyList<Type> Kinds { get; } =
    [
        typeof(Subscription), typeof(Invoice), typeof(CreditNote), typeof(BalanceEntry), typeof(Payment), typeof(Refund),
        typeof(CreditLot), typeof(WalletEntry), typeof(DeliverySubscription), typeof(Delivery), typeof(Trip),
    ];

    public List<T> All<T>() => [.. Records.OfType<T>()];
}
