using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Reports;

namespace Subscriptions.Application.Reports;

/// <param name="Scope">A currency, or <c>none</c>.</param>
/// <param name="Grain"><c>day</c> or <c>month</c>.</param>
public sealed record FiguresDocument(string Id, string Scope, string Grain, string Period, IReadOnlyList<FigureValue> Figures)
{
    public static readonly ReadModel<ReportBucket, FiguresDocument> Model = new((b, _) => new(b.Id, b.Scope, b.Period.Length == 7 ? "month" : "day", b.Period, b.Figures))
    {
        Name = "reportFigures",
        Indexes = [["scope", "grain"], ["grain"]],
    };
}
