namespace Subscriptions.Domain.Billing;

/// <summary>A provider's page on which an invoice can be paid.</summary>
/// <param name="PaymentId">Null for the page of an invoice that the provider collects itself.</param>
public sealed record Checkout(string Url, string ProviderReference, string Provider, string? PaymentId);
