namespace Subscriptions.Domain.Customers;

/// <param name="Imported">They came from another system, and did not just sign up.</param>
public sealed record CustomerCreated(string CustomerId, bool Imported, Instant At) : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "customer.created";
}

public sealed record CustomerUpdated(string CustomerId, Instant At) : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "customer.updated";
}

public sealed record SavedMethodChanged(string CustomerId, string? Provider, string? Label, Instant At) : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "customer.payment_method_changed";
}

public sealed record CustomerErased(string CustomerId, Instant At) : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "customer.erased";
}
