using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Customers;

namespace Subscriptions.Domain.Billing;

/// <summary>One customer's books. Every cent that enters or leaves an invoice or the balance passes through here.</summary>
public sealed class BillingAccount(
    Customer customer, IEnumerable<Invoice> openInvoices, CatalogSnapshot catalog, BillingPolicy policy, SellerDetails seller, IChangeSet changes)
{
    private readonly List<Invoice> _invoices = [.. openInvoices];

    public Customer Customer => customer;

    public CatalogSnapshot Catalog => catalog;

    public BillingPolicy Policy => policy;

    public IChangeSet Changes => changes;

    public TaxRate? TaxRate => customer.TaxExempt ? null : catalog.FindTaxRate(customer.Country, customer.Region);

    public IReadOnlyList<Invoice> OpenInvoices => _invoices.FindAll(invoice => invoice.Status == InvoiceStatus.Open);

    /// <summary>An invoice that was open when the account was loaded, or was issued since.</summary>
    public Invoice? FindInvoice(string? id) => _invoices.Find(invoice => invoice.Id == id);

    public long BalanceIn(Currency currency) => customer.TotalsIn(currency).Balance;

    /// <summary>Issues the invoice and settles what the balance can. It comes back paid if nothing is left.</summary>
    public Invoice Issue(InvoiceDraft draft, Instant now)
    {
        var invoice = Invoice.Issue(changes.NewId("inv"), customer.Id, BillingDetails.Of(customer), seller, draft, now);
        _invoices.Add(invoice);
        changes.Add(invoice);

        // A provider that collects its own invoice knows nothing of the balance.
        var balance = draft.ProviderInvoiceId is null ? BalanceIn(invoice.Currency) : 0;
        var fromBalance = invoice.Total <= 0 ? invoice.Total : Math.Min(balance, invoice.Total);
        var reason = invoice.Total < 0 ? BalanceReason.InvoiceSurplus : BalanceReason.AppliedToInvoice;
        Move(new Money(-fromBalance, invoice.Currency), reason, invoice.Id, now);
        invoice.Settle(fromBalance, 0, now);
        Collect(invoice, draft.AutoCharge, now);
        return invoice;
    }

    public void Collect(Invoice invoice, AutoCharge autoCharge, Instant now)
    {
        if (invoice is { Status: InvoiceStatus.Open, ProviderInvoiceId: null })
            invoice.Collect(customer.SavedMethod is null ? AutoCharge.Never : autoCharge, now);
    }

    /// <summary>Plans a charge for now, and keeps any retries that the invoice already has.</summary>
    public void ChargeNow(Invoice invoice, Instant now) =>
        Collect(invoice, invoice.AutoCharge == AutoCharge.Never ? AutoCharge.Once : invoice.AutoCharge, now);

    public void Void(Invoice invoice, Instant now)
    {
        invoice.Void(now);
        Move(new Money(invoice.BalanceApplied, invoice.Currency), BalanceReason.InvoiceVoided, invoice.Id, now);
    }

    /// <summary>Money is never dropped: what the invoice cannot take goes to the balance.</summary>
    /// <param name="mayReinstate">Whether a void invoice can still deliver what it sold.</param>
    /// <returns>True if the invoice took the payment.</returns>
    public bool Receive(Invoice invoice, string paymentId, Money amount, bool mayReinstate, Instant now)
    {
        customer.AddToTotals(amount.Currency, spent: amount.MinorUnits);

        var isVoid = invoice.Status == InvoiceStatus.Void;
        var isWanted = invoice.Status == InvoiceStatus.Open
            || (isVoid && mayReinstate && invoice.BalanceApplied <= Math.Max(0, BalanceIn(invoice.Currency)));
        if (!isWanted || amount != new Money(invoice.Outstanding, invoice.Currency))
        {
            Move(amount, BalanceReason.UnappliedPayment, paymentId, now);
            return false;
        }

        // Voiding gave this part back to the balance.
        if (isVoid)
            Move(new Money(-invoice.BalanceApplied, invoice.Currency), BalanceReason.AppliedToInvoice, invoice.Id, now);

        invoice.Settle(0, amount.MinorUnits, now);
        return true;
    }

    /// <summary>Closes an invoice that is too small for a provider to charge. The next invoice collects the amount.</summary>
    public void CarryForward(Invoice invoice, Instant now)
    {
        invoice.EnsureOpen();
        Move(new Money(-invoice.Outstanding, invoice.Currency), BalanceReason.CarriedForward, invoice.Id, now);
        invoice.Settle(invoice.Outstanding, 0, now);
    }

    /// <param name="refunded">The part that is being sent back to payments. The rest goes to the balance.</param>
    public CreditNote Credit(Invoice invoice, CreditRequest request, long refunded, Instant now)
    {
        if (request.Amount <= 0 || request.Amount > invoice.Creditable || refunded > request.Amount)
            throw new InvalidOperationException($"Invoice {invoice.Id} cannot be credited with {request.Amount}.");

        var note = CreditNote.Issue(changes.NewId("cn"), invoice, request, refunded, now);
        changes.Add(note);
        customer.AddToTotals(invoice.Currency, spent: -refunded);
        Move(new Money(request.Amount - refunded, invoice.Currency), BalanceReason.CreditNote, note.Id, now);
        return note;
    }

    public void Adjust(Money amount, string reason, Instant now)
    {
        EnsureBalanceCovers(-amount);
        Move(amount, BalanceReason.Adjustment, reference: null, now, reason);
    }

    public void PayOut(Money amount, string refundId, Instant now)
    {
        customer.AddToTotals(amount.Currency, spent: -amount.MinorUnits);
        Move(-amount, BalanceReason.Refund, refundId, now);
    }

    /// <summary>The customer is still owed a refund that failed, so it waits on their balance.</summary>
    public void TakeBackRefund(Money amount, string refundId, Instant now)
    {
        customer.AddToTotals(amount.Currency, spent: amount.MinorUnits);
        Move(amount, BalanceReason.RefundFailed, refundId, now);
    }

    public void EnsureBalanceCovers(Money amount)
    {
        var balance = amount with { MinorUnits = BalanceIn(amount.Currency) };
        if (amount.MinorUnits > 0 && amount.MinorUnits > balance.MinorUnits)
        {
            throw new DomainException("insufficient_balance", $"The balance is {balance}, so {amount} cannot be taken from it. Ask for less.",
                new Dictionary<string, object?> { ["balance"] = balance.MinorUnits });
        }
    }

    private void Move(Money amount, BalanceReason reason, string? reference, Instant now, string? note = null)
    {
        if (amount.MinorUnits == 0)
            return;

        var after = customer.AddToTotals(amount.Currency, balance: amount.MinorUnits).Balance;
        var change = new BalanceChanged(customer.Id, reason, reference, amount.MinorUnits, after, amount.Currency, now);
        changes.Add(BalanceEntry.Record(changes.NewId("bal"), change, note));
    }
}
