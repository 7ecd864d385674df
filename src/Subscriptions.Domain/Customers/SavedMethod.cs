namespace Subscriptions.Domain.Customers;

/// <summary>A way to charge a customer who is not present.</summary>
/// <param name="SealedToken">The provider's token, encrypted. Card numbers never reach us.</param>
/// <param name="Label">Such as "Visa 4242".</param>
public sealed record SavedMethod(string Provider, string SealedToken, string Label, Instant SavedAt);
