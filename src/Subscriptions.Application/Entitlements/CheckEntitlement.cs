namespace Subscriptions.Application.Entitlements;

/// <param name="Quantity">How many the caller is about to use. By default, one.</param>
public sealed record CheckEntitlementQuery(string CustomerId, string Feature, long? Quantity = null) : IQuery<EntitlementDto>;

internal sealed class CheckEntitlementValidator : AbstractValidator<CheckEntitlementQuery>
{
    public CheckEntitlementValidator() => RuleFor(q => q.Quantity).Between(1, FeatureValue.MaxNumber);
}

internal sealed class CheckEntitlementHandler(AccessReader access, Caller caller, Clock clock) : IRequestHandler<CheckEntitlementQuery, EntitlementDto>
{
    public async Task<EntitlementDto> Handle(CheckEntitlementQuery query, CancellationToken ct)
    {
        var entitlement = (await access.ReadAsync(caller.Customer(query.CustomerId), query.Feature, ct)).Evaluate(query.Feature, clock.Now);
        return EntitlementDto.From(entitlement, entitlement.ReasonFor(query.Quantity ?? 1));
    }
}
