using Ical.Net;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using Subscriptions.Application.Schedules;

namespace Subscriptions.Infrastructure.Schedules;

internal sealed class CalendarWriter : ICalendarWriter
{
    private const int EventMinutes = 30;

    public string Write(string name, IEnumerable<CalendarEvent> events, Instant now)
    {
        var calendar = new Calendar { ProductId = "-//Subscriptions//Schedules//EN" };
        calendar.AddProperty("X-WR-CALNAME", OneLine(name));
        foreach (var planned in events)
        {
            calendar.Events.Add(new Ical.Net.CalendarComponents.CalendarEvent
            {
                Uid = planned.Uid,
                DtStamp = Utc(now),
                Start = Utc(planned.At),
                End = Utc(planned.At + NodaTime.Duration.FromMinutes(EventMinutes)),
                Summary = OneLine(planned.Summary),
                Location = planned.Location is null ? null : OneLine(planned.Location),
            });
        }

        return new CalendarSerializer().SerializeToString(calendar)!;
    }

    /// <summary>A line break in a customer's text must never start a property of its own.</summary>
    private static string OneLine(string text) => text.ReplaceLineEndings(", ").Replace('\\', '/');

    private static CalDateTime Utc(Instant instant) => new(instant.ToDateTimeUtc(), CalDateTime.UtcTzId);
}
