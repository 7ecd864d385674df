using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Schedules;
using Subscriptions.Domain.Schedules;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Account;

/// <summary>The coming dates of a recurring delivery or a trip pass, to skip or pause.</summary>
internal static class CalendarScreens
{
    private const int MonthsAhead = 11;

    public static async Task<View> Show(Visit visit)
    {
        var service = await LoadAsync(visit);
        var today = visit.Now.DateIn(service.Zone);
        var thisMonth = today.With(DateAdjusters.StartOfMonth);
        var asked = visit.Query("month") is { } text ? FormInput.ParseDate("month", text).With(DateAdjusters.StartOfMonth) : thisMonth;
        var first = LocalDate.Min(LocalDate.Max(asked, thisMonth), thisMonth.PlusMonths(MonthsAhead));
        var last = first.With(DateAdjusters.EndOfMonth);
        var upcoming = await visit.Send(new GetUpcomingQuery(visit.Id, Period.DaysBetween(today, last) + 1));
        var times = upcoming.Dates.ToLookup(date => date.Date, date => date.Time);

        Link? Edit(string text, TimetableAction action, LocalDate date) =>
            visit.Post(text, "edit-dates", visit.Id, ("of", visit.Query("of")), ("action", action.ToSnakeCase()), ("date", Words.Iso(date))) is { } link
                ? link.Plain() with { Label = $"{text} {Display.Date(date)}" }
                : null;

        CalendarDay Day(LocalDate date) =>
            date < today ? new(date, null, Tone.Neutral, null)
            : service.Pauses.Any(pause => pause.From <= date && date <= pause.To) ? new(date, "Paused", Tone.Warn, null)
            : service.Skips.Contains(date) ? new(date, "Skipped", Tone.Warn, Edit("Undo", TimetableAction.UndoSkip, date))
            : times[date].ToList() is [var time, .. var more] ? new(date, Words.Clock(time) + (more.Count > 0 ? $" +{more.Count}" : ""), Tone.Info, Edit("Skip", TimetableAction.Skip, date))
            : new(date, null, Tone.Neutral, null);

        Link Month(string label, int by) => new(label, visit.Here(("month", Words.Iso(first.PlusMonths(by)))));

        var pauses = Table.Of(
            service.Pauses.Where(pause => pause.To >= today),
            "",
            ("From", pause => Display.Date(pause.From)),
            ("To", pause => Display.Date(pause.To)),
            ("Actions", pause => Cell.Actions(Edit("End pause", TimetableAction.Resume, pause.From))));
        var calendar = new Calendar([.. new DateInterval(first, last).Select(Day)], today)
        {
            Title = Words.Month(Words.Iso(first)[..7], "MMMM yyyy"),
            Actions = [first > thisMonth ? Month("Earlier", -1) : null, first < thisMonth.PlusMonths(MonthsAhead) ? Month("Later", 1) : null],
        };
        return new View(upcoming.Title, calendar, pauses.RowCount == 0 ? null : pauses with { Title = "Pauses" })
        {
            Subtitle = Words.Join(upcoming.Location, $"Times are in {service.Zone.Id}", $"Changes close {service.CutOffMinutes} minutes before"),
            Badge = Cell.Badge(service.Status),
            Actions = service.Status is ScheduleStatus.Canceled or ScheduleStatus.Expired ? [] :
            [
                visit.Link("Pause between dates", "pause-dates", visit.Id, ("of", visit.Query("of"))),
                new Link("Add to a calendar app", service.CalendarUrl),
                IsTrips(visit) ? null : visit.Link("Cancel deliveries", "cancel-deliveries", visit.Id),
            ],
        };
    }

    public static Task<View> EditDates(Visit visit)
    {
        var date = FormInput.ParseDate("date", visit.Query("date") ?? "");
        var (edit, title, notice) = visit.Query("action") switch
        {
            "skip" => (TimetableAction.Skip, "Skip", $"{Display.Date(date)} is skipped."),
            "undo_skip" => (TimetableAction.UndoSkip, "Bring back", $"{Display.Date(date)} is back on."),
            "resume" => (TimetableAction.Resume, "End the pause from", "The pause is ended."),
            _ => throw new InvalidInputException("action", "Must be skip, undo_skip or resume."),
        };
        return Task.FromResult(new View($"{title} {Display.Date(date)}") { Form = new Form("Confirm", CalendarAt(visit, date), _ => EditAsync(visit, new TimetableEdit(edit, date), notice)) });
    }

    public static async Task<View> PauseDates(Visit visit)
    {
        var tomorrow = visit.Now.DateIn((await LoadAsync(visit)).Zone).PlusDays(1);
        return new View("Pause between dates")
        {
            Form = new Form(
                "Pause",
                CalendarAt(visit, null),
                input => EditAsync(visit, new TimetableEdit(TimetableAction.Pause, input.Date("from"), input.Date("to")), "The dates are paused."),
                Field.Date("from", "First day", tomorrow).Required(),
                Field.Date("to", "Last day", tomorrow.PlusDays(6), "Both days are included.").Required()),
        };
    }

    public static Task<View> CancelDeliveries(Visit visit) => Task.FromResult(new View("Cancel all coming deliveries?")
    {
        Subtitle = "What was paid for in advance and is not delivered is credited. This cannot be undone.",
        Form = new Form(
            "Cancel deliveries",
            CalendarAt(visit, null),
            input => visit.Do(new CancelDeliveriesCommand(visit.Id, input.Text("reason")), "The deliveries are canceled."),
            new Field("reason", "Reason"))
        { IsDestructive = true },
    });

    private static bool IsTrips(Visit visit) => visit.Query("of") == "trips";

    private static string CalendarAt(Visit visit, LocalDate? date) => visit.Url("calendar", visit.Id, ("of", visit.Query("of")), ("month", date is { } day ? Words.Iso(day) : null));

    private static Task<Outcome> EditAsync(Visit visit, TimetableEdit edit, string notice) =>
        IsTrips(visit) ? visit.Do(new EditTripDatesCommand(visit.Id, edit), notice) : visit.Do(new EditDeliveryDatesCommand(visit.Id, edit), notice);

    private static async Task<Service> LoadAsync(Visit visit)
    {
        if (IsTrips(visit))
        {
            var pass = await visit.Send(new GetTripPassQuery(visit.Id));
            return new(pass.Status, pass.TimeZone, pass.Pauses, pass.SkippedDates, pass.CutOffMinutes, pass.CalendarUrl);
        }

        var d = await visit.Send(new GetDeliverySubscriptionQuery(visit.Id));
        return new(d.Status, d.TimeZone, d.Pauses, d.SkippedDates, d.CutOffMinutes, d.CalendarUrl);
    }

    private sealed record Service(ScheduleStatus Status, DateTimeZone Zone, IReadOnlyList<Pause> Pauses, IReadOnlyList<LocalDate> Skips, int CutOffMinutes, string CalendarUrl);
}
