using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Billing;

public enum InvoiceStatus
{
    Open,
    Paid,
    Void,
}

/// <summary>Its lines and totals never change. Money moves through <see cref="BillingAccount"/>, which keeps the balance in step.</summary>
public sealed partial class Invoice : Aggregate, INumbered, IHoldsPersonalData
{
    private Invoice()
    {
    }

    public string CustomerId { get; private init; } = "";

    public string SubscriptionId { get; private init; } = "";

    /// <summary>Null until saved, and so on a preview.</summary>
    public string? Number { get; private set; }

    public string? OrderNumber { get; private set; }

    public InvoiceReason Reason { get; private init; }

    public InvoiceStatus Status { get; private set; }

    public Currency Currency { get; private init; } = null!;

    public IReadOnlyList<InvoiceLine> Lines { get; private init; } = [];

    public OfferKey? Offer { get; private init; }

    public string? Coupon { get; private init; }

    public string? Notes { get; private init; }

    public IReadOnlyDictionary<string, string>? Metadata { get; private set; }

    public BillingDetails BilledTo { get; private set; } = null!;

    public SellerDetails Seller { get; private init; } = null!;

    public long Subtotal { get; private init; }

    public long Discount { get; private init; }

    public long Tax { get; private init; }

    /// <summary>Negative when a plan change credits more than it charges.</summary>
    public long Total { get; private init; }

    /// <summary>Taken from the customer's balance. Negative when the invoice added to the balance or collects a debt on it.</summary>
    public long BalanceApplied { get; private set; }

    public long AmountPaid { get; private set; }

    public long AmountCredited { get; private set; }

    public long TaxCredited { get; private set; }

    /// <summary>The part of <see cref="AmountCredited"/> that was sent back to a payment.</summary>
    public long AmountRefunded { get; private set; }

    public Instant IssuedAt { get; private init; }

    public Instant DueAt { get; private init; }

    public Instant? PaidAt { get; private set; }

    public Instant? VoidedAt { get; private set; }

    /// <summary>What settles the invoice. A void one keeps the figure, because a payment of it may still arrive.</summary>
    public long Outstanding => Total - BalanceApplied - AmountPaid;

    public long AmountDue => Status == InvoiceStatus.Open ? Outstanding : 0;

    public long Creditable => Status == InvoiceStatus.Paid ? Math.Max(0, Total - AmountCredited) : 0;

    public (string Prefix, Instant At) Series() => ("INV", IssuedAt);

    public void AssignNumber(LocalDate day, long sequence)
    {
        Number = DocumentNumbers.Sequential("INV", day, sequence);
        OrderNumber = DocumentNumbers.Scrambled("ORD", day, sequence, length: 5);
    }

    public void EnsureOpen()
    {
        EnsureNotPaid();
        if (Status == InvoiceStatus.Void)
            throw new DomainException("invoice_void", $"Invoice {Number} is void. Buy or renew again to get a new one.");
    }

    public void EnsureNotPaid()
    {
        if (Status == InvoiceStatus.Paid)
            throw new DomainException("invoice_already_paid", $"Invoice {Number} is already paid. To give money back, refund it or issue a credit note.");
    }

    /// <summary>The name, address and tax id stay, because the law has an invoice keep them.</summary>
    public void ForgetPersonalData() => (BilledTo, Metadata) = (BilledTo with { Email = null }, null);

    internal static Invoice Issue(string id, string customerId, BillingDetails billedTo, SellerDetails seller, InvoiceDraft draft, Instant now)
    {
        var invoice = new Invoice
        {
            Id = id,
            CustomerId = customerId,
            SubscriptionId = draft.SubscriptionId,
            Reason = draft.Reason,
            Currency = draft.Currency,
            Lines = draft.Lines,
            Offer = draft.Offer,
            Coupon = draft.Coupon,
            Notes = draft.Notes,
            Metadata = draft.Metadata,
            ProviderInvoiceId = draft.ProviderInvoiceId,
            BilledTo = billedTo,
            Seller = seller,
            Subtotal = draft.Lines.Sum(line => line.Amount),
            Discount = draft.Lines.Sum(line => line.Discount),
            Tax = draft.Lines.Sum(line => line.Tax),
            Total = draft.Lines.Sum(line => line.Total),
            IssuedAt = now,
            DueAt = draft.DueAt,
        };
        invoice.Raise(new InvoiceIssued(customerId, id, draft.SubscriptionId, draft.Reason, invoice.Total, draft.Currency, now));
        return invoice;
    }

    internal void Settle(long fromBalance, long fromPayment, Instant now)
    {
        var wasVoid = Status == InvoiceStatus.Void;
        BalanceApplied += fromBalance;
        AmountPaid += fromPayment;
        if (Outstanding > 0)
            return;

        (Status, PaidAt, VoidedAt) = (InvoiceStatus.Paid, now, null);
        StopCollecting();
        Raise(new InvoicePaid(CustomerId, Id, SubscriptionId, Total, Currency, wasVoid, now));
    }

    internal void Void(Instant now)
    {
        EnsureOpen();
        (Status, VoidedAt) = (InvoiceStatus.Void, now);
        StopCollecting();
        Raise(new InvoiceVoided(CustomerId, Id, SubscriptionId, now));
    }

    /// <returns>The tax within the amount.</returns>
    internal long Credit(long amount, long refunded)
    {
        AmountCredited += amount;
        AmountRefunded += refunded;

        // Rounding the running sum, not each note, leaves the remainder to the last one.
        var tax = Money.Share(Tax, AmountCredited, Total) - TaxCredited;
        TaxCredited += tax;
        return tax;
    }
}
