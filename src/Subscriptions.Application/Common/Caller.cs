namespace Subscriptions.Application.Common;

/// <summary>Who the current request is from. Outside a request it is the system.</summary>
public sealed class Caller
{
    public const string Me = "me";

    private string? _idempotencyKey;

    public Actor Actor { get; private set; } = Actor.System;

    /// <summary>Set for a customer token, which reaches this customer's data alone.</summary>
    public string? OwnCustomerId => Actor.Kind == ActorKind.Customer ? Actor.Id : null;

    public void Identify(Actor actor, string? idempotencyKey = null) => (Actor, _idempotencyKey) = (actor, idempotencyKey);

    /// <summary>The key belongs to the request's first command, not to those that it sends in turn.</summary>
    public string? TakeIdempotencyKey() => Interlocked.Exchange(ref _idempotencyKey, null);

    /// <summary>The customer that the caller means. Anyone else than a token's own does not exist.</summary>
    public string Customer(string id)
    {
        var resolved = id == Me ? OwnCustomerId : id;
        return resolved is not null && InputRules.IsId(resolved) && MayReach(resolved) ? resolved : throw new NotFoundException("customer", id);
    }

    /// <summary>The customer to filter a list by: always their own for a customer token.</summary>
    public string? CustomerFilter(string? id) => id is null ? OwnCustomerId : Customer(id);

    public bool MayReach(string customerId) => OwnCustomerId is null || OwnCustomerId == customerId;

    public void EnsureAdmin(string what)
    {
        if (Actor.Kind is not (ActorKind.Admin or ActorKind.System))
            throw new ForbiddenException($"Only an admin may {what}.");
    }

    public void EnsureBusiness(string what)
    {
        if (Actor.Kind == ActorKind.Customer)
            throw new ForbiddenException($"A customer token may not {what}.");
    }
}
