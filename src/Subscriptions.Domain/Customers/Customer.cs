namespace Subscriptions.Domain.Customers;

/// <summary>The unit of consistency: whatever changes a customer's money or access locks this first.</summary>
public sealed class Customer : Aggregate
{
    public const string DefaultType = "customer";

    private Customer()
    {
    }

    /// <summary>Sorts customers by creation, which the caller's own ids do not.</summary>
    public string Serial { get; private init; } = "";

    public string Name { get; private set; } = "";

    public string? Email { get; private set; }

    public string Type { get; private set; } = DefaultType;

    public DateTimeZone TimeZone { get; private set; } = DateTimeZone.Utc;

    public string? Country { get; private set; }

    public string? Region { get; private set; }

    public string? Address { get; private set; }

    public string? TaxId { get; private set; }

    public bool TaxExempt { get; private set; }

    public SavedMethod? SavedMethod { get; private set; }

    public IReadOnlyList<CurrencyTotals> Totals { get; private set; } = [];

    public Instant CreatedAt { get; private init; }

    public Instant? ErasedAt { get; private set; }

    public CustomerProfile Profile => new(Name, Email, Type, TimeZone, Country, Region, Address, TaxId, TaxExempt);

    public static Customer Register(string id, CustomerProfile profile, IChangeSet changes, Instant now, bool imported = false)
    {
        var customer = new Customer { Id = id, Serial = changes.NewId("cus"), CreatedAt = now };
        customer.Adopt(profile);
        customer.Raise(new CustomerCreated(id, imported, now));
        changes.Add(customer);
        return customer;
    }

    public void Update(CustomerProfile profile, Instant now)
    {
        if (profile == Profile)
            return;

        Adopt(profile);
        ErasedAt = null;
        Raise(new CustomerUpdated(Id, now));
    }

    /// <summary>The id, the type and the totals stay, because the books refer to them.</summary>
    public void Erase(Instant now)
    {
        if (ErasedAt is not null)
            return;

        Adopt(new CustomerProfile("Erased customer", null, Type, DateTimeZone.Utc));
        (SavedMethod, ErasedAt) = (null, now);
        Raise(new CustomerErased(Id, now));
    }

    public void SaveMethod(SavedMethod? method, Instant now)
    {
        // A payment that lands after an erasure must not bring a card back.
        SavedMethod = ErasedAt is null ? method : null;
        Raise(new SavedMethodChanged(Id, SavedMethod?.Provider, SavedMethod?.Label, now));
    }

    public CurrencyTotals TotalsIn(Currency currency) =>
        Totals.FirstOrDefault(totals => totals.Currency == currency) ?? new CurrencyTotals(currency, 0, 0);

    internal CurrencyTotals AddToTotals(Currency currency, long balance = 0, long spent = 0)
    {
        var before = TotalsIn(currency);
        var after = new CurrencyTotals(currency, checked(before.Balance + balance), checked(before.Spent + spent));
        Totals = [.. Totals.Where(totals => totals.Currency != currency).Append(after).OrderBy(totals => totals.Currency.Code, StringComparer.Ordinal)];
        return after;
    }

    private void Adopt(CustomerProfile profile) =>
        (Name, Email, Type, TimeZone, Country, Region, Address, TaxId, TaxExempt) = profile;
}

/// <param name="Balance">Credit that later invoices use first. Below zero, an amount that the next invoice collects.</param>
/// <param name="Spent">Payments less refunds.</param>
public sealed record CurrencyTotals(Currency Currency, long Balance, long Spent);
