using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Entitlements;

namespace Subscriptions.Application.Entitlements;

/// <param name="Limit">Null when unlimited, and for a feature that is not counted.</param>
/// <param name="Value">The text of a value feature.</param>
public sealed record EntitlementDto(
    string Feature, FeatureKind Kind, bool Allowed, AccessReason Reason, long? Limit, long? Used, long? Remaining, Instant? ResetsAt, bool Unlimited, string? Value)
{
    internal static EntitlementDto From(Entitlement e, AccessReason reason) =>
        new(e.Feature.Key, e.Feature.Kind, reason == AccessReason.Ok, reason, e.Limit, e.Used, e.Remaining, e.ResetsAt, e.IsUnlimited, e.Value);
}
