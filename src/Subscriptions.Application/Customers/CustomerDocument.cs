using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Customers;

namespace Subscriptions.Application.Customers;

public sealed record PaymentMethodSummary(string Provider, string Label, Instant SavedAt);

public sealed record CurrencyAmount(long Amount, Currency Currency);

/// <param name="Balances">Credit that later invoices use first. Below zero, what the next invoice collects.</param>
/// <param name="TotalSpent">Payments less refunds.</param>
public sealed record CustomerDocument(
    string Id,
    string Name,
    string? Email,
    string Type,
    DateTimeZone TimeZone,
    string? Country,
    string? Region,
    string? Address,
    string? TaxId,
    bool TaxExempt,
    PaymentMethodSummary? PaymentMethod,
    IReadOnlyList<CurrencyAmount> Balances,
    IReadOnlyList<CurrencyAmount> TotalSpent,
    Instant CreatedAt,
    Instant? ErasedAt)
{
    public static readonly ReadModel<Customer, CustomerDocument> Model = new((customer, _) => From(customer))
    {
        Name = "customers",
        Indexes = [["type"], ["email"]],
        Position = customer => customer.Serial,
    };

    public static CustomerDocument From(Customer c) => new(
        c.Id, c.Name, c.Email, c.Type, c.TimeZone, c.Country, c.Region, c.Address, c.TaxId, c.TaxExempt,
        c.SavedMethod is { } method ? new PaymentMethodSummary(method.Provider, method.Label, method.SavedAt) : null,
        [.. c.Totals.Select(totals => new CurrencyAmount(totals.Balance, totals.Currency))],
        [.. c.Totals.Select(totals => new CurrencyAmount(totals.Spent, totals.Currency))],
        c.CreatedAt,
        c.ErasedAt);
}
