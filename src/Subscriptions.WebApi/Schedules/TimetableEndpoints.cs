using Subscriptions.Application.Schedules;

namespace Subscriptions.WebApi.Schedules;

/// <summary>The routes that delivery subscriptions and trip passes have alike.</summary>
internal static class TimetableEndpoints
{
    private const string CalendarType = "text/calendar";

    public static void MapTimetable<TResponse>(
        this RouteGroupBuilder one, string name, string idPrefix, Func<string, NotFoundException> missing, Func<string, TimetableEdit, ICommand<TResponse>> command)
    {
        // The two queries serve both kinds, and tell them apart by the id alone.
        string OfThisKind(string id) => id.StartsWith(idPrefix, StringComparison.Ordinal) ? id : throw missing(id);

        one.MapPost("/pauses", (string id, DatePauseRequest body, ISender sender, CancellationToken ct) =>
                sender.OkAsync(command(id, new TimetableEdit(TimetableAction.Pause, body.From, body.To)), ct))
            .Describe($"pause{name}", "Pause between two dates, both included", Roles.WritersAndOwner);
        one.MapPost("/resume", (string id, EndPauseRequest? body, ISender sender, CancellationToken ct) =>
                sender.OkAsync(command(id, new TimetableEdit(TimetableAction.Resume, body?.From)), ct))
            .Describe($"resume{name}", "End the running pause early, or drop the one that starts on a date", Roles.WritersAndOwner);
        one.MapPost("/skips", (string id, SkipRequest body, ISender sender, CancellationToken ct) => sender.OkAsync(command(id, new TimetableEdit(TimetableAction.Skip, body.Date)), ct))
            .Describe($"skip{name}", "Skip one date", Roles.WritersAndOwner);
        one.MapDelete("/skips/{date}", (string id, DateOnly date, ISender sender, CancellationToken ct) =>
                sender.OkAsync(command(id, new TimetableEdit(TimetableAction.UndoSkip, LocalDate.FromDateOnly(date))), ct))
            .Describe($"undoSkip{name}", "Have a skipped date after all", Roles.WritersAndOwner);
        one.MapGet("/upcoming", (string id, int? days, ISender sender, CancellationToken ct) => sender.OkAsync(new GetUpcomingQuery(OfThisKind(id), days), ct))
            .Describe($"getUpcoming{name}", "Get the coming dates", Roles.ReadersAndOwner);
        one.MapGet("/calendar.ics", (string id, ISender sender, CancellationToken ct) => CalendarAsync(OfThisKind(id), sender, ct))
            .Produces<string>(contentType: CalendarType)
            .Describe($"get{name}Calendar", "Get the coming dates as iCalendar", Roles.ReadersAndOwner);
    }

    public static void MapCalendarFeeds(this IEndpointRouteBuilder app) =>
        app.MapGet("/calendars/{id}/{signature}.ics", (string id, string signature, CalendarLinks links, ISender sender, CancellationToken ct) =>
                links.IsGenuine(id, signature) ? CalendarAsync(id, sender, ct) : throw new NotFoundException("calendar", id))
            .AllowAnonymous().ExcludeFromDescription();

    private static async Task<ContentHttpResult> CalendarAsync(string id, ISender sender, CancellationToken ct) =>
        TypedResults.Text(await sender.Send(new GetCalendarQuery(id), ct), $"{CalendarType}; charset=utf-8");
}

internal sealed record DatePauseRequest(LocalDate From, LocalDate To);

internal sealed record EndPauseRequest(LocalDate? From = null);

internal sealed record SkipRequest(LocalDate Date);
