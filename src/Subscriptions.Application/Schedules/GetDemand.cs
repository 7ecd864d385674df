using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

/// <summary>How much a vendor has to make on each coming day.</summary>
/// <param name="From">By default, today in UTC.</param>
public sealed record GetDemandQuery(string VendorId, string? From = null, int? Days = null) : IQuery<Demand>;

public sealed record Demand(string VendorId, IReadOnlyList<DayDemand> Days);

public sealed record DayDemand(LocalDate Date, int Deliveries, long Quantity);

internal sealed class GetDemandValidator : AbstractValidator<GetDemandQuery>
{
    public GetDemandValidator()
    {
        RuleFor(q => q.VendorId).Id();
        RuleFor(q => q.From).Date();
        RuleFor(q => q.Days).Between(1, 92);
    }
}

internal sealed class GetDemandHandler(VendorDays days, Clock clock) : IRequestHandler<GetDemandQuery, Demand>
{
    public async Task<Demand> Handle(GetDemandQuery query, CancellationToken ct)
    {
        var from = InputRules.ToDate(query.From) ?? clock.Now.InUtc().Date;
        var to = from.PlusDays((query.Days ?? 14) - 1);
        var totals = Timetable.Days(from, to).ToDictionary(date => date, date => new DayDemand(date, 0, 0));
        await foreach (var line in days.ListAsync(query.VendorId, from, to, "", ct))
            totals[line.Date] = new DayDemand(line.Date, totals[line.Date].Deliveries + 1, totals[line.Date].Quantity + line.Quantity);

        return new Demand(query.VendorId, [.. totals.Values]);
    }
}
