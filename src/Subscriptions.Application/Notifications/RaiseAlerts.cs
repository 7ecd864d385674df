using Subscriptions.Application.Alerts;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Domain.Alerts;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Notifications;

/// <summary>Tells operators of revenue that is at risk or lost.</summary>
internal sealed class RaiseAlerts(AlertDesk alerts) : INotificationHandler<Raised<PaymentFailed>>, INotificationHandler<Raised<SubscriptionChanged>>
{
    public Task Handle(Raised<PaymentFailed> raised, CancellationToken ct)
    {
        var failed = raised.Event;
        var message = $"A payment of {Display.Amount(failed.Amount, failed.Currency)} for invoice {failed.InvoiceId} failed at {failed.Provider}: {failed.Code}.";
        return alerts.RaiseAsync(AlertKind.PaymentFailed, failed.PaymentId, failed.CustomerId, message, ct);
    }

    public Task Handle(Raised<SubscriptionChanged> raised, CancellationToken ct) => raised.Event switch
    {
        { Change: SubscriptionChange.GraceStarted } change => RaiseAsync(AlertKind.GraceStarted, change, $"is not paid, and keeps access until {change.GraceEndsAt}", ct),
        { Change: SubscriptionChange.Expired } change => RaiseAsync(AlertKind.SubscriptionExpired, change, "has expired", ct),
        _ => Task.CompletedTask,
    };

    /// <summary>The subject holds the instant, because one subscription can fall behind many times.</summary>
    private Task RaiseAsync(AlertKind kind, SubscriptionChanged change, string what, CancellationToken ct) =>
        alerts.RaiseAsync(kind, $"{change.SubscriptionId}/{change.At}", change.CustomerId, $"Subscription {change.SubscriptionId} to '{change.Offer.Price}' {what}.", ct);
}
