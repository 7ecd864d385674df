using System.Globalization;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.Billing.Printing;

/// <summary>Decides what an invoice or credit note says on paper. Dates are in the customer's zone.</summary>
public static class Printables
{
    public static PrintableDocument Of(Invoice invoice, string? payUrl)
    {
        var zone = invoice.BilledTo.TimeZone;
        string Amount(long amount) => Display.Amount(amount, invoice.Currency);

        return new PrintableDocument
        {
            Title = "Invoice",
            Number = invoice.Number!,
            Stamp = invoice.Status == InvoiceStatus.Open ? null : invoice.Status.ToString(),
            Headline = invoice.Status switch
            {
                InvoiceStatus.Open => $"{Amount(invoice.AmountDue)} due {Display.Date(invoice.DueAt, zone)}",
                InvoiceStatus.Void => $"Voided on {Display.Date(invoice.VoidedAt!.Value, zone)}. Nothing is due",
                _ when invoice.Total < 0 => $"{Amount(-invoice.Total)} added to your balance",
                _ => $"{Amount(invoice.Total)} settled on {Display.Date(invoice.PaidAt!.Value, zone)}",
            },
            Facts =
            [
                new("Invoice number", invoice.Number!),
                new("Order number", invoice.OrderNumber!),
                new("Date of issue", Display.Date(invoice.IssuedAt, zone)),
                new("Date due", Display.Date(invoice.DueAt, zone)),
            ],
            Seller = Party(invoice.Seller),
            Buyer = Party(invoice.BilledTo),
            Lines =
            [
                .. invoice.Lines.Select(line => new PrintedLine(
                    line.Description,
                    Display.Days(line.Kind, line.PeriodStart, line.PeriodEnd, zone),
                    line.Quantity.ToString(CultureInfo.InvariantCulture),
                    Amount(line.Amount / line.Quantity),
                    line.TaxRate is { } rate ? Display.Percent(rate.Percent) : null,
                    Amount(line.Amount))),
            ],
            Totals = [.. TotalsOf(invoice, Amount)],
            PayUrl = payUrl,
            Notes = Present(invoice.Notes, invoice.Seller.Footer),
            IssuedAt = invoice.IssuedAt,
        };
    }

    public static PrintableDocument Of(CreditNote note, Invoice invoice)
    {
        var zone = invoice.BilledTo.TimeZone;
        string Amount(long amount) => Display.Amount(amount, note.Currency);

        // The line reads as the invoice's lines do, with the tax in it or not.
        var includesTax = invoice.Lines.All(line => line.TaxRate is { Inclusive: true });
        var credit = Amount(includesTax ? note.Total : note.Total - note.Tax);
        var rate = invoice.Lines.Select(line => line.TaxRate).Distinct().ToList() is [{ } only] ? only : null;
        PrintedTotal?[] totals =
        [
            new("Subtotal", credit),
            note.Tax == 0 ? null : new(rate is not null ? TaxLabel(rate) : includesTax ? "Tax (included)" : "Tax", Amount(note.Tax)),
            new("Total credit", Amount(note.Total), Emphasized: true),
            note.Refunded == 0 ? null : new("Refunded", Amount(note.Refunded)),
            note.Refunded == note.Total ? null : new("Added to your balance", Amount(note.Total - note.Refunded)),
        ];
        return new PrintableDocument
        {
            Title = "Credit note",
            Number = note.Number!,
            Headline = $"{Amount(note.Total)} credited on {Display.Date(note.IssuedAt, zone)}",
            Facts =
            [
                new("Credit note number", note.Number!),
                new("Date of issue", Display.Date(note.IssuedAt, zone)),
                new("Original invoice", invoice.Number!),
                new("Invoice date", Display.Date(invoice.IssuedAt, zone)),
            ],
            Seller = Party(invoice.Seller),
            Buyer = Party(invoice.BilledTo),
            Lines = [new($"Credit for {invoice.Lines[0].Description}", note.Reason, "1", credit, rate is null ? null : Display.Percent(rate.Percent), credit)],
            Totals = [.. totals.OfType<PrintedTotal>()],
            Notes = Present(invoice.Seller.Footer),
            IssuedAt = note.IssuedAt,
        };
    }

    private static IEnumerable<PrintedTotal> TotalsOf(Invoice invoice, Func<long, string> amount)
    {
        yield return new("Subtotal", amount(invoice.Subtotal));
        if (invoice.Discount != 0)
            yield return new($"Discount ({invoice.Coupon})", amount(-invoice.Discount));

        foreach (var taxed in invoice.Lines.Where(line => line.TaxRate is not null).GroupBy(line => line.TaxRate!))
            yield return new(TaxLabel(taxed.Key), amount(taxed.Sum(line => line.Tax)));

        yield return new("Total", amount(invoice.Total));
        if (invoice.BalanceApplied != 0 && invoice.Status != InvoiceStatus.Void)
        {
            var label = invoice.BalanceApplied > 0 ? "Set against your balance" : invoice.Total < 0 ? "Added to your balance" : "Brought forward";
            yield return new(label, amount(-invoice.BalanceApplied));
        }

        if (invoice.AmountPaid != 0)
            yield return new("Paid", amount(-invoice.AmountPaid));

        yield return new("Amount due", amount(invoice.AmountDue), Emphasized: true);
    }

    private static string TaxLabel(TaxRate rate) => $"{rate.Name} ({Display.Percent(rate.Percent)}{(rate.Inclusive ? ", included" : "")})";

    private static PrintedParty Party(SellerDetails seller) => new(seller.Name, Present([.. Lines(seller.Address), seller.Email, TaxId(seller.TaxId)]));

    private static PrintedParty Party(BillingDetails buyer) =>
        new(buyer.Name, Present([.. Lines(buyer.Address), string.Join(", ", Present(buyer.Region, buyer.Country)), buyer.Email, TaxId(buyer.TaxId)]));

    private static string? TaxId(string? id) => id is null ? null : $"Tax ID {id}";

    private static string[] Lines(string? text) => text?.Split('\n', StringSplitOptions.TrimEntries) ?? [];

    private static List<string> Present(params string?[] texts) => [.. texts.OfType<string>().Where(text => text.Length > 0)];
}
