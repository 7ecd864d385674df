namespace Subscriptions.Application.Payments;

/// <summary>The providers that the settings switch on.</summary>
public sealed class PaymentProviders(IEnumerable<IPaymentProvider> providers)
{
    public IPaymentProvider? Find(string name) => providers.FirstOrDefault(provider => provider.Name == name);

    public IReadOnlyList<string> NamesFor(Money amount) => [.. providers.Where(provider => provider.RefusalToSettle(amount) is null).Select(provider => provider.Name)];

    /// <summary>For a provider that the caller names.</summary>
    public IPaymentProvider Choose(string name) => Find(name) ?? throw new InvalidInputException("provider", providers.Any()
        ? $"'{name}' is not set up. Use one of: {string.Join(", ", providers.Select(provider => provider.Name))}."
        : $"'{name}' is not set up, and no other provider is. Set one up, or record an offline payment.");

    /// <summary>For the provider of a stored payment, whose settings may have been removed since.</summary>
    public IPaymentProvider Get(string name) =>
        Find(name) ?? throw new UnavailableException("provider_unavailable", $"Payment provider '{name}' is not set up.");

    /// <summary>For what only some providers can do.</summary>
    public TPort Get<TPort>(string name) => (TPort)Get(name);
}
