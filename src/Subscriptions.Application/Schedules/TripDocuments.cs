using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

public sealed record SlotsFrom(LocalDate From, IReadOnlyList<TripSlot> Slots);

public record TripPassDocument
{
    public static readonly ReadModel<TripPass, TripPassDocument> Model = new((pass, _) => From(pass))
    {
        Name = "tripPasses",
        Indexes = [["customerId"], ["status"], ["subscriptionId"]],
    };

    public required string Id { get; init; }

    public required string CustomerId { get; init; }

    public required string SubscriptionId { get; init; }

    public required ScheduleStatus Status { get; init; }

    public required TripRoute Route { get; init; }

    public required DateTimeZone TimeZone { get; init; }

    public required LocalDate StartDate { get; init; }

    public required IReadOnlyList<TripSlot> Slots { get; init; }

    public required IReadOnlyList<SlotsFrom> SlotChanges { get; init; }

    public required IReadOnlyList<Pause> Pauses { get; init; }

    public required IReadOnlyList<LocalDate> SkippedDates { get; init; }

    public required int CutOffMinutes { get; init; }

    public required int TripsPerMonth { get; init; }

    public required int TripsRemaining { get; init; }

    public required Instant CreatedAt { get; init; }

    public static TripPassDocument From(TripPass p)
    {
        var (inForce, ahead) = p.Timetable.SplitAt(p.Day);
        return new()
        {
            Id = p.Id,
            CustomerId = p.CustomerId,
            SubscriptionId = p.SubscriptionId,
            Status = p.Status,
            Route = p.Route,
            TimeZone = p.TimeZone,
            StartDate = p.Timetable.Start,
            Slots = TripSlot.From(inForce),
            SlotChanges = [.. ahead.Select(version => new SlotsFrom(version.From, TripSlot.From(version.Recurrence)))],
            Pauses = p.Timetable.Pauses,
            SkippedDates = p.Timetable.Skips,
            CutOffMinutes = p.CutOffMinutes,
            TripsPerMonth = p.TripsPerMonth,
            TripsRemaining = p.TripsRemaining,
            CreatedAt = p.CreatedAt,
        };
    }
}

public sealed record TripPassDto : TripPassDocument
{
    [JsonConstructor]
    public TripPassDto()
    {
    }

    [SetsRequiredMembers]
    public TripPassDto(TripPassDocument document)
        : base(document)
    {
    }

    /// <summary>False after a change to a plan for shorter trips. No trip is created until the route or the plan changes.</summary>
    [JsonPropertyOrder(1)]
    public bool RouteFitsPlan { get; init; }

    /// <summary>When the month's trips are given anew.</summary>
    [JsonPropertyOrder(2)]
    public Instant? ResetsAt { get; init; }

    /// <summary>An iCalendar feed that needs no key.</summary>
    [JsonPropertyOrder(3)]
    public string CalendarUrl { get; init; } = "";

    [JsonPropertyOrder(4)]
    public SubscriptionDto Subscription { get; init; } = null!;
}

public sealed record TripDocument(
    string Id, string TripPassId, string CustomerId, LocalDate Date, LocalTime Time, Instant ScheduledAt, TripStatus Status, decimal DistanceKm, string? Reference, string? Note)
{
    public static readonly ReadModel<Trip, TripDocument> Model = new((trip, _) => From(trip))
    {
        Name = "trips",
        Indexes = [["tripPassId"], ["customerId"], ["date"], ["status"]],
    };

    public static TripDocument From(Trip t) => new(t.Id, t.ScheduleId, t.CustomerId, t.Date, t.Time, t.ScheduledAt, t.Status, t.DistanceKm, t.Reference, t.Note);
}
