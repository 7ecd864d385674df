using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

/// <summary>Live subscriptions per plan, at the end of the range.</summary>
public sealed record PlanCountsQuery : MoneyReportQuery, IQuery<PlanReport>;

public sealed record PlanReport(string Currency, LocalDate To, IReadOnlyList<PlanRow> Plans) : ITable<PlanRow>
{
    public IReadOnlyList<PlanRow> Rows() => Plans;
}

public sealed record PlanRow(string Product, string Plan, long Active, long Trial, long GracePeriod, long Paused, long Unpaid)
{
    public long Total => Active + Trial + GracePeriod + Paused + Unpaid;
}

internal sealed class PlanCountsValidator : ReportQueryValidator<PlanCountsQuery>;

internal sealed class PlanCountsHandler(FigureReader figures) : IRequestHandler<PlanCountsQuery, PlanReport>
{
    public async Task<PlanReport> Handle(PlanCountsQuery query, CancellationToken ct)
    {
        var range = await figures.ReadAsync(query, ct);
        var f = range.Through;
        PlanRow Row(string plan)
        {
            long In(string status) => f[Figure.Subscriptions, $"{plan} {status}"];
            return new PlanRow(plan.Split('/')[0], plan.Split('/')[1], In("active"), In("trial"), In("grace_period"), In("paused"), In("unpaid"));
        }

        return new PlanReport(query.Currency, range.To, [.. f.Labels(Figure.Subscriptions).Select(label => label.Split(' ')[0]).Distinct().Select(Row).Where(row => row.Total > 0)]);
    }
}
