using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Entitlements;

namespace Subscriptions.Application.Entitlements;

/// <summary>Every feature in the catalog, and any archived one that the customer still has.</summary>
public sealed record ListEntitlementsQuery : PagedQuery, IQuery<Page<EntitlementDto>>
{
    public required string Id { get; init; }
}

internal sealed class ListEntitlementsValidator : PagedQueryValidator<ListEntitlementsQuery>;

internal sealed class ListEntitlementsHandler(AccessReader access, Caller caller, Clock clock) : IRequestHandler<ListEntitlementsQuery, Page<EntitlementDto>>
{
    public async Task<Page<EntitlementDto>> Handle(ListEntitlementsQuery query, CancellationToken ct)
    {
        var facts = await access.ReadAsync(caller.Customer(query.Id), feature: null, ct);
        var entitlements =
            from entry in facts.Catalog.Latest
            where entry.Kind == EntryKind.Feature
            orderby entry.Archived, entry.Position
            let entitlement = facts.Evaluate((Feature)entry.Definition, clock.Now)
            where !entry.Archived || entitlement.Standing == AccessReason.Ok
            select EntitlementDto.From(entitlement, entitlement.ReasonFor(1));
        return query.PageOf(entitlements, entitlement => entitlement.Feature);
    }
}
