using Subscriptions.Application.Billing.Printing;

namespace Subscriptions.Printing.Tests;

internal static class Samples
{
    public const int TextFields = 20;

    public static readonly PrintableDocument Invoice = new()
    {
        Title = "Invoice",
        Number = "INV-2027-0042",
        Headline = "$152.22 due 22 Jan 2027",
        Facts = [new("Invoice number", "INV-2027-0042"), new("Date of issue", "8 Jan 2027"), new("Date due", "22 Jan 2027")],
        Seller = new("Northwind Software Ltd", ["14 Harbour Street", "Bristol BS1 4RN", "United Kingdom", "billing@northwind.example"]),
        Buyer = new("Café Müller GmbH", ["Lindenstraße 5", "10969 Berlin", "Germany", "VAT DE123456789"]),
        Lines =
        [
            new("Team plan", "8 Jan – 8 Feb 2027", "5", "$24.00", "18%", "$120.00"),
            new("Extra storage", "8 Jan – 8 Feb 2027", "2", "$9.50", "18%", "$19.00"),
            new("Unused time on Starter plan", null, "1", "-$10.00", "18%", "-$10.00"),
        ],
        Totals = [new("Subtotal", "$129.00"), new("VAT (18%)", "$23.22"), new("Amount due", "$152.22", Emphasized: true)],
        PayUrl = "https://billing.northwind.example/pay/7fK2mQ9x",
        Notes = ["Pay by bank transfer\nIBAN GB00 0000 0000 0000 0000 00", "Thank you for your business."],
        IssuedAt = Instant.FromUtc(2027, 1, 8, 9, 30),
    };

    public static PrintableDocument BilledTo(string name) => Invoice with { Buyer = new(name, []) };

    public static PrintableDocument WithLines(int count) => Invoice with
    {
        Lines = [.. Enumerable.Range(1, count).Select(number => new PrintedLine($"Seat-{number:000}", "January", "1", "$1.00", null, "$1.00"))],
    };

    /// <summary>The text once in each of the <see cref="TextFields"/> fields that hold text.</summary>
    public static PrintableDocument Everywhere(string text) => Invoice with
    {
        Title = text,
        Number = text,
        Stamp = text,
        Headline = text,
        Facts = [new(text, text)],
        Seller = new(text, [text]),
        Buyer = new(text, [text]),
        Lines = [new(text, text, text, text, text, text)],
        Totals = [new(text, text)],
        PayUrl = text,
        Notes = [text],
    };
}
