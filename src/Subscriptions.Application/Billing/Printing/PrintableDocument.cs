namespace Subscriptions.Application.Billing.Printing;

/// <summary>An invoice or credit note as it is printed. All text is plain text, never markup.</summary>
public sealed record PrintableDocument
{
    /// <summary>"Invoice" or "Credit note".</summary>
    public required string Title { get; init; }

    public required string Number { get; init; }

    /// <summary>A short state to stamp on the page, such as "Paid" or "Void".</summary>
    public string? Stamp { get; init; }

    /// <summary>The one thing the reader wants to know, such as "$49.99 due 22 Jan 2027".</summary>
    public required string Headline { get; init; }

    /// <summary>Numbers and dates, in print order.</summary>
    public required IReadOnlyList<PrintedFact> Facts { get; init; }

    public required PrintedParty Seller { get; init; }

    public required PrintedParty Buyer { get; init; }

    public required IReadOnlyList<PrintedLine> Lines { get; init; }

    public required IReadOnlyList<PrintedTotal> Totals { get; init; }

    /// <summary>Where an open invoice can be paid.</summary>
    public string? PayUrl { get; init; }

    /// <summary>Paragraphs under the totals, such as bank details. They may hold line breaks.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public required Instant IssuedAt { get; init; }
}

public sealed record PrintedFact(string Label, string Value);

/// <param name="Details">Address lines, email and tax id, one to a line.</param>
public sealed record PrintedParty(string Name, IReadOnlyList<string> Details);

/// <param name="Detail">A second, quieter line, such as the period.</param>
/// <param name="Tax">The rate, such as "18%". The column is left out when no line has one.</param>
public sealed record PrintedLine(string Description, string? Detail, string Quantity, string UnitPrice, string? Tax, string Amount);

public sealed record PrintedTotal(string Label, string Amount, bool Emphasized = false);
