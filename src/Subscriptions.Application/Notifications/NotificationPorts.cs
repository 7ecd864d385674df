using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications;

public interface IEventRepository : IRepository<EventRecord>
{
    /// <summary>Copies, in id order.</summary>
    Task<IReadOnlyList<EventRecord>> ListOfCustomerAsync(string customerId, string afterId, int limit, CancellationToken ct);
}

public interface IWebhookEndpointRepository : IRepository<WebhookEndpoint>
{
    /// <summary>Copies.</summary>
    Task<IReadOnlyList<WebhookEndpoint>> ListEnabledAsync(CancellationToken ct);

    /// <summary>Newest first, without the deleted.</summary>
    Task<IReadOnlyList<WebhookEndpoint>> ListAsync(string? beforeId, int limit, CancellationToken ct);

    /// <summary>Others who count wait until this transaction ends.</summary>
    Task<int> LockAndCountAsync(CancellationToken ct);
}

public interface IWebhookDeliveryRepository : IRepository<WebhookDelivery>
{
    Task<IReadOnlyList<WebhookDelivery>> ListAsync(string? endpointId, string? eventId, OutboundStatus? status, string? beforeId, int limit, CancellationToken ct);

    Task<IReadOnlyList<WebhookDelivery>> ListDeadAsync(string endpointId, int limit, CancellationToken ct);

    /// <summary>Forgets what endpoints answered to a customer's events.</summary>
    Task EraseAnswersAsync(string customerId, CancellationToken ct);
}

public interface IMailRepository : IRepository<QueuedMail>
{
    Task<IReadOnlyList<QueuedMail>> ListAsync(string? customerId, OutboundStatus? status, string? beforeId, int limit, CancellationToken ct);

    Task<IReadOnlyList<QueuedMail>> ListDeadAsync(int limit, CancellationToken ct);

    Task DeleteAllAsync(string customerId, CancellationToken ct);
}

public interface IReminderRepository : IOwnedRepository<Reminder>
{
    /// <summary>Asks no database.</summary>
    Reminder? FindLoaded(string id);

    Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct);
}

/// <summary>The mail that was written to the data folder for want of an SMTP server.</summary>
public interface IMailFiles
{
    void DeleteAll(string customerId);
}
