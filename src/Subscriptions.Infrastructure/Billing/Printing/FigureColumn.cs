using Subscriptions.Application.Billing.Printing;

namespace Subscriptions.Infrastructure.Billing.Printing;

/// <summary>A right-aligned column of the line table.</summary>
internal sealed record FigureColumn(string Heading, Func<PrintedLine, string> Value)
{
    public static IReadOnlyList<FigureColumn> For(IReadOnlyList<PrintedLine> lines)
    {
        List<FigureColumn> columns = [new("Qty", line => line.Quantity), new("Unit price", line => line.UnitPrice)];
        if (lines.Any(line => !string.IsNullOrWhiteSpace(line.Tax)))
            columns.Add(new("Tax", line => line.Tax ?? ""));
        columns.Add(new("Amount", line => line.Amount));
        return columns;
    }
}
