namespace Subscriptions.Domain.Billing;

/// <summary>A provider's page on which an invoice can be paid.</summary>
public sealed record Checkout(string Url, string ProviderReference, string Provider, string PaymentId);
