using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

public interface IScheduleRepository<T> : IOwnedRepository<T>
    where T : ScheduledService
{
    Task<IReadOnlyList<T>> ListDueAsync(string customerId, Instant now, CancellationToken ct);

    /// <summary>Each item names the customer.</summary>
    Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct);
}

public interface IDeliverySubscriptionRepository : IScheduleRepository<DeliverySubscription>
{
    /// <summary>The vendor's subscriptions that end on or after the date, in the order of their ids.</summary>
    Task<IReadOnlyList<DeliverySubscription>> ListOfVendorAsync(string vendorId, LocalDate from, string after, int limit, CancellationToken ct);

    /// <summary>Every invoice, credit note and refund of the subscription.</summary>
    Task<IReadOnlyList<StatementEntry>> ListStatementAsync(string id, CancellationToken ct);
}

public interface ITripPassRepository : IScheduleRepository<TripPass>
{
    Task<TripPass?> FindOfSubscriptionAsync(string subscriptionId, CancellationToken ct);
}

public interface IDeliveryRepository : IOwnedRepository<Delivery>
{
    Task<IReadOnlyList<Delivery>> ListAsync(IReadOnlyList<string> subscriptionIds, LocalDate from, LocalDate to, CancellationToken ct);
}

public interface ITripRepository : IOwnedRepository<Trip>
{
    Task<IReadOnlyList<Trip>> ListOnAsync(string passId, LocalDate date, CancellationToken ct);
}

public sealed record CalendarEvent(string Uid, Instant At, string Summary, string? Location);

public interface ICalendarWriter
{
    /// <summary>An iCalendar document.</summary>
    string Write(string name, IEnumerable<CalendarEvent> events, Instant now);
}
