namespace Subscriptions.Domain.Customers;

/// <summary>What the business tells us about a customer.</summary>
public sealed record CustomerProfile(
    string Name,
    string? Email,
    string Type,
    DateTimeZone TimeZone,
    string? Country = null,
    string? Region = null,
    string? Address = null,
    string? TaxId = null,
    bool TaxExempt = false);
