using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>The payload is left out: it is kept encrypted, and the read store is open to reporting tools.</summary>
public sealed record ProviderEventDocument(
    string Id, string Provider, string ProviderEventId, string Type, string? RequestId, ProviderEventStatus Status, string? CustomerId, int Attempts, string? Error,
    Instant ReceivedAt, Instant? ProcessedAt, Instant? NextAttemptAt)
{
    public static readonly ReadModel<ProviderEvent, ProviderEventDocument> Model = new((stored, _) => From(stored))
    {
        Name = "providerEvents",
        Indexes = [["provider"], ["status"], ["customerId"]],
    };

    public static ProviderEventDocument From(ProviderEvent e) =>
        new(e.Id, e.Provider, e.ProviderEventId, e.Type, e.RequestId, e.Status, e.CustomerId, e.Attempts, e.Error, e.ReceivedAt, e.ProcessedAt, e.NextAttemptAt);
}
