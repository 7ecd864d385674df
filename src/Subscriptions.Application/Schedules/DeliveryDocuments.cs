using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Subscriptions.Application.Billing;
using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

public sealed record ScheduleFrom(LocalDate From, ScheduleDto Schedule);

public record DeliverySubscriptionDocument
{
    public static readonly ReadModel<DeliverySubscription, DeliverySubscriptionDocument> Model = new((subscription, _) => From(subscription))
    {
        Name = "deliverySubscriptions",
        Indexes = [["customerId"], ["vendorId"], ["status"]],
    };

    public required string Id { get; init; }

    public required string CustomerId { get; init; }

    public required string VendorId { get; init; }

    public required ScheduleStatus Status { get; init; }

    public required string? Description { get; init; }

    public required int Quantity { get; init; }

    public required long UnitAmount { get; init; }

    public required Currency Currency { get; init; }

    public required DeliveryBilling Billing { get; init; }

    public required LocalDate StartDate { get; init; }

    public required LocalDate EndDate { get; init; }

    public required DateTimeZone TimeZone { get; init; }

    public required string? Address { get; init; }

    public required int CutOffMinutes { get; init; }

    /// <summary>The one in force today, or at the start.</summary>
    public required ScheduleDto Schedule { get; init; }

    public required IReadOnlyList<ScheduleFrom> ScheduleChanges { get; init; }

    public required IReadOnlyList<Pause> Pauses { get; init; }

    public required IReadOnlyList<LocalDate> SkippedDates { get; init; }

    public required int DeliveredCount { get; init; }

    public required string? LatestInvoiceId { get; init; }

    public required Instant? CanceledAt { get; init; }

    public required string? CancelReason { get; init; }

    public required Instant CreatedAt { get; init; }

    public static DeliverySubscriptionDocument From(DeliverySubscription s)
    {
        var (inForce, ahead) = s.Timetable.SplitAt(s.Day);
        return new()
        {
            Id = s.Id,
            CustomerId = s.CustomerId,
            VendorId = s.VendorId,
            Status = s.Status,
            Description = s.Description,
            Quantity = s.Quantity,
            UnitAmount = s.UnitAmount,
            Currency = s.Currency,
            Billing = s.Billing,
            StartDate = s.Timetable.Start,
            EndDate = s.EndDate,
            TimeZone = s.TimeZone,
            Address = s.Address,
            CutOffMinutes = s.CutOffMinutes,
            Schedule = ScheduleDto.From(inForce),
            ScheduleChanges = [.. ahead.Select(version => new ScheduleFrom(version.From, ScheduleDto.From(version.Recurrence)))],
            Pauses = s.Timetable.Pauses,
            SkippedDates = s.Timetable.Skips,
            DeliveredCount = s.DeliveredCount,
            LatestInvoiceId = s.LatestInvoiceId,
            CanceledAt = s.CanceledAt,
            CancelReason = s.CancelReason,
            CreatedAt = s.CreatedAt,
        };
    }
}

public sealed record DeliverySubscriptionDto : DeliverySubscriptionDocument
{
    [JsonConstructor]
    public DeliverySubscriptionDto()
    {
    }

    [SetsRequiredMembers]
    public DeliverySubscriptionDto(DeliverySubscriptionDocument document, InvoiceDto? latestInvoice, string calendarUrl)
        : base(document) => (LatestInvoiceId, LatestInvoice, CalendarUrl) = (latestInvoice?.Id, latestInvoice, calendarUrl);

    /// <summary>An iCalendar feed that needs no key.</summary>
    [JsonPropertyOrder(1)]
    public string CalendarUrl { get; init; } = "";

    [JsonPropertyOrder(2)]
    public InvoiceDto? LatestInvoice { get; init; }
}

public sealed record DeliveryDocument(
    string Id, string SubscriptionId, string CustomerId, string VendorId, LocalDate Date, LocalTime Time, Instant ScheduledAt, DeliveryStatus Status,
    int Quantity, string? Address, string? OrderReference, string? Courier, IReadOnlyList<DeliveryStep> Steps)
{
    public static readonly ReadModel<Delivery, DeliveryDocument> Model = new((delivery, _) => From(delivery))
    {
        Name = "deliveries",
        Indexes = [["subscriptionId"], ["customerId"], ["vendorId", "date"], ["date"], ["status"]],
    };

    public static DeliveryDocument From(Delivery d) =>
        new(d.Id, d.ScheduleId, d.CustomerId, d.VendorId, d.Date, d.Time, d.ScheduledAt, d.Status, d.Quantity, d.Address, d.OrderReference, d.Courier, d.Steps);
}
