using Subscriptions.Application.Alerts;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Alerts;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Notifications;

/// <summary>Tells operators of revenue that is at risk or lost.</summary>
internal sealed class RaiseAlerts(AlertDesk alerts, ISubscriptionRepository subscriptions)
    : INotificationHandler<Raised<PaymentFailed>>, INotificationHandler<Raised<SubscriptionChanged>>
{
    public Task Handle(Raised<PaymentFailed> raised, CancellationToken ct)
    {
        var failed = raised.Event;
        var message = $"A payment of {Display.Amount(failed.Amount, failed.Currency)} for invoice {failed.InvoiceId} failed at {failed.Provider}: {failed.FailureCode}.";
        return alerts.RaiseAsync(AlertKind.PaymentFailed, failed.PaymentId, failed.CustomerId, message, ct);
    }

    public async Task Handle(Raised<SubscriptionChanged> raised, CancellationToken ct)
    {
        var change = raised.Event;
        if (change.Change == SubscriptionChange.GraceStarted)
            await RaiseAsync(AlertKind.GraceStarted, change, $"is not paid, and keeps access until {change.GraceEndsAt}", ct);

        // An abandoned checkout loses no subscriber.
        if (change.Change == SubscriptionChange.Expired && await subscriptions.GetAsync(change.SubscriptionId, ct) is { StartedAt: not null })
            await RaiseAsync(AlertKind.SubscriptionExpired, change, "has expired", ct);
    }

    /// <summary>The subject holds the instant, because one subscription can fall behind many times.</summary>
    private Task RaiseAsync(AlertKind kind, SubscriptionChanged change, string what, CancellationToken ct) =>
        alerts.RaiseAsync(kind, $"{change.SubscriptionId}/{change.At}", change.CustomerId, $"Subscription {change.SubscriptionId} to '{change.Offer.Price}' {what}.", ct);
}
