using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.Billing;

/// <param name="Amount">Before discount. It contains the tax if the rate is inclusive, and is negative for a credit.</param>
public sealed record InvoiceLineDto(
    LineKind Kind, string Description, int Quantity, long Amount, long Discount, long Tax, long Total, TaxRate? TaxRate, Instant? PeriodStart, Instant? PeriodEnd);

public record InvoiceDocument
{
    public static readonly ReadModel<Invoice, InvoiceDocument> Model = new((invoice, _) => From(invoice))
    {
        Name = "invoices",
        Indexes = [["customerId"], ["subscriptionId"], ["status"], ["number"], ["orderNumber"]],
    };

    public required string Id { get; init; }

    /// <summary>Null on a preview.</summary>
    public required string? Number { get; init; }

    public required string? OrderNumber { get; init; }

    public required string CustomerId { get; init; }

    public required string SubscriptionId { get; init; }

    public required InvoiceReason Reason { get; init; }

    public required InvoiceStatus Status { get; init; }

    public required string? Product { get; init; }

    public required string? Plan { get; init; }

    public required string? Price { get; init; }

    public required string? Coupon { get; init; }

    public required Currency Currency { get; init; }

    public required IReadOnlyList<InvoiceLineDto> Lines { get; init; }

    public required long Subtotal { get; init; }

    public required long Discount { get; init; }

    public required long Tax { get; init; }

    public required long Total { get; init; }

    public required long BalanceApplied { get; init; }

    public required long AmountPaid { get; init; }

    public required long AmountDue { get; init; }

    public required long AmountCredited { get; init; }

    public required long AmountRefunded { get; init; }

    public required BillingDetails BilledTo { get; init; }

    public required string? Notes { get; init; }

    public required IReadOnlyDictionary<string, string>? Metadata { get; init; }

    public required Checkout? Checkout { get; init; }

    public required int FailedCharges { get; init; }

    public required Instant? NextChargeAt { get; init; }

    public required Instant IssuedAt { get; init; }

    public required Instant DueAt { get; init; }

    public required Instant? PaidAt { get; init; }

    public required Instant? VoidedAt { get; init; }

    public static InvoiceDocument From(Invoice i) => new()
    {
        Id = i.Id,
        Number = i.Number,
        OrderNumber = i.OrderNumber,
        CustomerId = i.CustomerId,
        SubscriptionId = i.SubscriptionId,
        Reason = i.Reason,
        Status = i.Status,
        Product = i.Offer?.Product,
        Plan = i.Offer?.Plan,
        Price = i.Offer?.Price,
        Coupon = i.Coupon,
        Currency = i.Currency,
        Lines = [.. i.Lines.Select(l => new InvoiceLineDto(l.Kind, l.Description, l.Quantity, l.Amount, l.Discount, l.Tax, l.Total, l.TaxRate, l.PeriodStart, l.PeriodEnd))],
        Subtotal = i.Subtotal,
        Discount = i.Discount,
        Tax = i.Tax,
        Total = i.Total,
        BalanceApplied = i.Status == InvoiceStatus.Void ? 0 : i.BalanceApplied,
        AmountPaid = i.AmountPaid,
        AmountDue = i.AmountDue,
        AmountCredited = i.AmountCredited,
        AmountRefunded = i.AmountRefunded,
        BilledTo = i.BilledTo,
        Notes = i.Notes,
        Metadata = i.Metadata,
        Checkout = i.Checkout,
        FailedCharges = i.FailedCharges,
        NextChargeAt = i.NextChargeAt,
        IssuedAt = i.IssuedAt,
        DueAt = i.DueAt,
        PaidAt = i.PaidAt,
        VoidedAt = i.VoidedAt,
    };
}

/// <summary>An invoice, with the link for paying it.</summary>
/// <remarks>The read store must not hold the link.</remarks>
public sealed record InvoiceDto : InvoiceDocument
{
    [JsonConstructor]
    public InvoiceDto()
    {
    }

    [SetsRequiredMembers]
    public InvoiceDto(InvoiceDocument document)
        : base(document)
    {
    }

    /// <summary>A page where the customer can pay. Null unless the invoice is open.</summary>
    [JsonPropertyOrder(1)]
    public string? PayUrl { get; init; }
}
