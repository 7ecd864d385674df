using System.Globalization;

namespace Subscriptions.Application.Schedules;

/// <summary>The coming half year as an iCalendar document.</summary>
public sealed record GetCalendarQuery(string Id) : IQuery<string>;

internal sealed class GetCalendarHandler(ISender sender, ICalendarWriter writer, Clock clock) : IRequestHandler<GetCalendarQuery, string>
{
    private const int Days = 183;

    public async Task<string> Handle(GetCalendarQuery query, CancellationToken ct)
    {
        var upcoming = await sender.Send(new GetUpcomingQuery(query.Id, Days), ct);
        var events = upcoming.Dates.Select(date => new CalendarEvent(
            string.Create(CultureInfo.InvariantCulture, $"{upcoming.Id}-{date.Date:yyyyMMdd}T{date.Time:HHmm}"), date.ScheduledAt, upcoming.Title, upcoming.Location));
        return writer.Write(upcoming.Title, events, clock.Now);
    }
}
