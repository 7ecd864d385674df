namespace Subscriptions.Domain.Tests;

public sealed class PeriodTests
{
    [Theory]
    [InlineData("2026-01-31", "P1M", 1, "UTC", "2026-02-28")]
    [InlineData("2026-01-31", "P1M", 2, "UTC", "2026-03-31")]
    [InlineData("2026-01-31", "P1M", 3, "UTC", "2026-04-30")]
    [InlineData("2028-02-29", "P1Y", 1, "UTC", "2029-02-28")]
    [InlineData("2028-02-29", "P1Y", 4, "UTC", "2032-02-29")]
    [InlineData("2026-01-01", "P2W", 2, "UTC", "2026-01-29")]
    [InlineData("2026-03-02T07:30:00Z", "P30D", 1, "America/Los_Angeles", "2026-04-01T06:30:00Z")]
    [InlineData("2026-02-08T10:30:00Z", "P1M", 1, "America/Los_Angeles", "2026-03-08T10:30:00Z")] // 02:30 does not exist, so 03:30
    [InlineData("2026-02-08T10:30:00Z", "P1M", 2, "America/Los_Angeles", "2026-04-08T09:30:00Z")] // and back to 02:30
    [InlineData("2026-10-01T08:30:00Z", "P1M", 1, "America/Los_Angeles", "2026-11-01T08:30:00Z")] // the first of two 01:30s
    public void Boundaries_come_from_the_anchor_on_the_wall_clock(string anchor, string period, int count, string zone, string expected) =>
        Assert.Equal(Given.Utc(expected), BillingPeriod.Parse(period).Boundary(Given.Utc(anchor), count, DateTimeZoneProviders.Tzdb[zone]));

    [Theory]
    [InlineData("")]
    [InlineData("P")]
    [InlineData("PM")]
    [InlineData("P0D")]
    [InlineData("P-1D")]
    [InlineData("p1m")]
    [InlineData("P1M2D")]
    [InlineData("PT1H")]
    [InlineData("P101Y")]
    [InlineData("P2147483647W")]
    public void Other_durations_are_not_periods(string text) => Assert.Null(BillingPeriod.TryParse(text));

    [Fact]
    public void In_every_zone_periods_follow_one_another_and_keep_the_local_date_and_time()
    {
        var cases = Gen.Select(Gen.Long[0, 4 * 365 * 96], Gen.Int[1, 6], Gen.OneOf('D', 'W', 'M', 'Y'));
        foreach (var zone in DateTimeZoneProviders.Tzdb.Ids.Select(id => DateTimeZoneProviders.Tzdb[id]))
        {
            cases.ForAll(6, given =>
            {
                var (quarterHours, count, unit) = given;
                var (anchor, period) = (Given.Utc("2026-01-01") + Duration.FromMinutes(15 * quarterHours), BillingPeriod.Parse($"P{count}{unit}"));
                var local = anchor.InZone(zone).ToDateTimeUnspecified();
                for (var n = 1; n <= 24; n++)
                {
                    var (start, end) = (period.Boundary(anchor, n - 1, zone), period.Boundary(anchor, n, zone));
                    Assert.Equal(new Interval(start, end), period.Containing(start, anchor, zone));
                    Assert.Equal(new Interval(start, end), period.Containing(end - Duration.FromSeconds(1), anchor, zone));

                    // The base library's calendar is the independent judge.
                    var wanted = unit switch { 'D' => local.AddDays(n * count), 'W' => local.AddDays(7 * n * count), 'M' => local.AddMonths(n * count), _ => local.AddYears(n * count) };
                    var mapping = zone.MapLocal(LocalDateTime.FromDateTime(wanted));
                    Assert.Equal(Instant.FromDateTimeOffset(new DateTimeOffset(wanted, mapping.EarlyInterval.WallOffset.ToTimeSpan())), end);
                }
            });
        }
    }
}
