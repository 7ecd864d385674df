namespace Subscriptions.Domain.Payments;

/// <summary>Who a customer is at a provider that keeps their cards.</summary>
public sealed class ProviderCustomer : Aggregate
{
    private ProviderCustomer()
    {
    }

    public string CustomerId { get; private init; } = "";

    public string Provider { get; private init; } = "";

    /// <summary>The provider's id for the customer, encrypted.</summary>
    public string SealedReference { get; private init; } = "";

    /// <summary>A keyed hash of that id, by which webhooks find the customer.</summary>
    public string Digest { get; private init; } = "";

    /// <summary>When the latest card update began, by the provider's clock.</summary>
    public Instant? CardUpdatedAt { get; private set; }

    public static ProviderCustomer Link(string id, string customerId, string provider, string sealedReference, string digest) =>
        new() { Id = id, CustomerId = customerId, Provider = provider, SealedReference = sealedReference, Digest = digest };

    /// <summary>An update that arrives late or again must not bring an older card back.</summary>
    public bool AcceptCardUpdate(Instant begunAt)
    {
        if (begunAt <= CardUpdatedAt)
            return false;

        CardUpdatedAt = begunAt;
        return true;
    }
}
