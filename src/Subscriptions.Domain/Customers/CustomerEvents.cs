namespace Subscriptions.Domain.Customers;

public sealed record CustomerCreated(string CustomerId, Instant At) : DomainEvent(CustomerId, At)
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
