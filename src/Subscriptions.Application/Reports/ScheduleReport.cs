using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

public sealed record DeliveriesAndTripsQuery : ReportQuery, IQuery<ScheduleReport>;

public sealed record ScheduleReport(LocalDate From, LocalDate To, ScheduleMonth Total, IReadOnlyList<ScheduleMonth> Months) : ITable<ScheduleMonth>
{
    public IReadOnlyList<ScheduleMonth> Rows() => Months;
}

/// <summary>By the date of the delivery or trip. Missed ones are not among the created.</summary>
public sealed record ScheduleMonth(
    string? Month, long DeliveriesCreated, long Delivered, long DeliveriesFailed, long DeliveriesCanceled, long DeliveriesMissed,
    long TripsCreated, long TripsCompleted, long TripsCanceled, long TripsMissed);

internal sealed class DeliveriesAndTripsValidator : ReportQueryValidator<DeliveriesAndTripsQuery>;

internal sealed class DeliveriesAndTripsHandler(FigureReader figures) : IRequestHandler<DeliveriesAndTripsQuery, ScheduleReport>
{
    public async Task<ScheduleReport> Handle(DeliveriesAndTripsQuery query, CancellationToken ct)
    {
        var range = await figures.ReadAsync(query, ct);
        return new ScheduleReport(range.From, range.To, Row(null, range.During), [.. range.Months.Select(month => Row(month.Month, month.During))]);
    }

    private static ScheduleMonth Row(string? month, Figures f) => new(
        month, f[Figure.Deliveries, CountActivity.Created], f[Figure.Deliveries, "delivered"], f[Figure.Deliveries, "failed"], f[Figure.Deliveries, "canceled"], f[Figure.Deliveries, "missed"],
        f[Figure.Trips, "scheduled"], f[Figure.Trips, "completed"], f[Figure.Trips, "canceled"], f[Figure.Trips, "missed"]);
}
