using Subscriptions.Domain.Customers;

namespace Subscriptions.Domain.Billing;

/// <summary>The buyer as they were when a document was issued.</summary>
public sealed record BillingDetails(string Name, string? Email, string? Address, string? Country, string? Region, string? TaxId, DateTimeZone TimeZone)
{
    public static BillingDetails Of(Customer customer) =>
        new(customer.Name, customer.Email, customer.Address, customer.Country, customer.Region, customer.TaxId, customer.TimeZone);
}

/// <summary>The business as it was when a document was issued.</summary>
public sealed record SellerDetails(string Name, string? Email = null, string? Address = null, string? TaxId = null, string? Footer = null);
