using Subscriptions.Domain.Entitlements;

namespace Subscriptions.Application.Entitlements;

/// <summary>Counts usage up and down. It takes no customer lock: each counter guards itself.</summary>
internal sealed class Meter(AccessReader access, IAccessWriter counters, IUsageRecorder recorder, IUnitOfWork unitOfWork, Clock clock)
{
    /// <summary>Set when a consume was refused for want of room. It outlasts the transaction, which the refusal rolls back.</summary>
    public LimitBreach? Breach { get; private set; }

    public async Task<Entitlement> ConsumeAsync(string customerId, string feature, long quantity, CancellationToken ct)
    {
        var entitlement = await ReadAsync(customerId, feature, ct);
        if (entitlement.ReasonFor(quantity) != AccessReason.Ok)
            throw Refuse(entitlement, quantity);

        if (entitlement.Allowances is [var only] && await recorder.TryConsumeAsync(only, quantity, clock.Now, ct) is { } used)
            return entitlement.With(only with { Used = used });

        // There are several counters to draw on, or another request came first.
        return await unitOfWork.ExecuteAsync(() => ConsumeHeldAsync(entitlement, quantity, CancellationToken.None), ct);
    }

    /// <summary>Gives back in the reverse of the order drawn. More than is used leaves zero.</summary>
    public async Task<Entitlement> ReleaseAsync(string customerId, string feature, long quantity, CancellationToken ct)
    {
        var entitlement = await HoldAsync(await ReadAsync(customerId, feature, ct), ct);
        foreach (var allowance in entitlement.Allowances.Reverse().Where(allowance => allowance.Used > 0).TakeWhile(_ => quantity > 0))
        {
            var share = Math.Min(quantity, allowance.Used);
            entitlement = entitlement.With(allowance with { Used = await AddAsync(allowance, -share, ct) });
            quantity -= share;
        }

        return entitlement;
    }

    private async Task<Entitlement> ReadAsync(string customerId, string feature, CancellationToken ct)
    {
        var entitlement = (await access.ReadAsync(customerId, feature, ct)).Evaluate(feature, clock.Now);
        return entitlement.Feature.IsCounted
            ? entitlement
            : throw new InvalidInputException("feature", $"'{feature}' is a {entitlement.Feature.Kind.ToSnakeCase()}, and only limits and quotas are counted. Check it instead.");
    }

    /// <summary>Writing nothing to each counter, in one order for everyone, locks them and reads them afresh.</summary>
    private async Task<Entitlement> HoldAsync(Entitlement entitlement, CancellationToken ct)
    {
        foreach (var allowance in entitlement.Allowances.OrderBy(a => a.Counter.OwnerId, StringComparer.Ordinal).ThenBy(a => a.Counter.Pool, StringComparer.Ordinal))
            entitlement = entitlement.With(allowance with { Used = await AddAsync(allowance, 0, ct) });

        return entitlement;
    }

    private async Task<Entitlement> ConsumeHeldAsync(Entitlement entitlement, long quantity, CancellationToken ct)
    {
        entitlement = await HoldAsync(entitlement, ct);
        if (entitlement.ReasonFor(quantity) != AccessReason.Ok)
            throw Refuse(entitlement, quantity);

        foreach (var allowance in entitlement.Allowances.Where(allowance => allowance.Room > 0).TakeWhile(_ => quantity > 0))
        {
            var share = Math.Min(quantity, allowance.Room);
            entitlement = entitlement.With(allowance with { Used = (await recorder.TryConsumeAsync(allowance, share, clock.Now, ct))!.Value });
            quantity -= share;
        }

        return entitlement;
    }

    private async Task<long> AddAsync(Allowance allowance, long quantity, CancellationToken ct) =>
        (await counters.TryConsumeAsync(allowance with { Limit = null }, quantity, ct))!.Value;

    private DomainException Refuse(Entitlement entitlement, long quantity)
    {
        var (reason, feature) = (entitlement.ReasonFor(quantity), entitlement.Feature.Key);
        Breach = reason == AccessReason.LimitReached ? LimitBreach.Of(entitlement, clock.Now) : null;
        var message = reason switch
        {
            AccessReason.LimitReached when entitlement.ResetsAt is { } reset => $"{entitlement.Remaining} of '{feature}' remain until {reset}, and the request is for {quantity}. Wait, or upgrade.",
            AccessReason.LimitReached => $"{entitlement.Remaining} of '{feature}' remain, and the request is for {quantity}. Release some, or upgrade.",
            AccessReason.NotInPlan => $"The customer's plan does not include '{feature}'. Change to one that does.",
            AccessReason.NoSubscription => "The customer has no subscription. Buy a plan first.",
            AccessReason.Unpaid => "The subscription is unpaid. Pay its invoice first.",
            AccessReason.Paused => "The subscription is paused. Resume it first.",
            _ => $"The subscription is {reason.ToSnakeCase()}. Buy a plan first.",
        };
        return new DomainException(reason.ToSnakeCase(), message, new Dictionary<string, object?>
        {
            ["limit"] = entitlement.Limit,
            ["used"] = entitlement.Used,
            ["remaining"] = entitlement.Remaining,
            ["resetsAt"] = entitlement.ResetsAt,
        });
    }
}
