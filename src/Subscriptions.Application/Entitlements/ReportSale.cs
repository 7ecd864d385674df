using Subscriptions.Application.Lifecycle;
using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Entitlements;

/// <summary>Books a vendor's sale: its commission, and one use of the product's sales quota. A reference counts once.</summary>
/// <param name="Product">Needed only when the vendor has several subscriptions that take sales.</param>
public sealed record ReportSaleCommand(string CustomerId, string Reference, long Amount, Currency Currency, string? Product = null) : ICommand<SaleDocument>;

public sealed record SaleDocument(
    string Id, string CustomerId, string SubscriptionId, string Reference, long Amount, Currency Currency, decimal CommissionPercent, long Fee, Instant CreatedAt)
{
    public static readonly ReadModel<Sale, SaleDocument> Model = new((sale, _) => From(sale))
    {
        Name = "sales",
        Indexes = [["customerId"], ["subscriptionId"]],
    };

    public static SaleDocument From(Sale s) => new(s.Id, s.CustomerId, s.SubscriptionId, s.Reference, s.Amount, s.Currency, s.CommissionPercent, s.Fee, s.CreatedAt);
}

internal sealed class ReportSaleValidator : AbstractValidator<ReportSaleCommand>
{
    public ReportSaleValidator()
    {
        RuleFor(c => c.Reference).Id();
        RuleFor(c => c.Amount).Amount();
        RuleFor(c => c.Product).Key();
    }
}

internal sealed class ReportSaleHandler(Subscribers subscribers, ISaleRepository sales, Meter meter, Caller caller, Clock clock) : IRequestHandler<ReportSaleCommand, SaleDocument>
{
    public async Task<SaleDocument> Handle(ReportSaleCommand command, CancellationToken ct)
    {
        var subscriber = await subscribers.LockAsync(caller.Customer(command.CustomerId), ct);
        var (account, amount) = (subscriber.Account, new Money(command.Amount, command.Currency));
        if (await sales.FindByReferenceAsync(account.Customer.Id, command.Reference, ct) is { } earlier)
        {
            return new Money(earlier.Amount, earlier.Currency) == amount
                ? SaleDocument.From(earlier)
                : throw new DomainException("sale_reference_reused", $"Sale '{command.Reference}' was reported as {new Money(earlier.Amount, earlier.Currency)}. Give another sale its own reference.");
        }

        var subscription = Choose(subscriber, command.Product);
        if (account.Catalog.Resolve(subscription.Offer).Product.SalesQuota is { } quota)
            await meter.ConsumeAsync(account.Customer.Id, quota, 1, ct);

        return SaleDocument.From(subscription.ReportSale(account, command.Reference, amount, clock.Now));
    }

    private static Subscription Choose(Subscriber subscriber, string? product)
    {
        var catalog = subscriber.Account.Catalog;
        bool TakesSales(Subscription subscription) =>
            catalog.Resolve(subscription.Offer) is { Plan.CommissionPercent: not null } or { Product.SalesQuota: not null }
            || catalog.Current.Products!.Any(sold => sold.Key == subscription.Product && sold.Plans.Any(plan => plan.CommissionPercent is not null));

        return subscriber.Subscriptions.Where(s => s.Status.GivesAccess() && (product is null ? TakesSales(s) : s.Product == product)).ToList() switch
        {
            [var only] => only,
            [] => throw new DomainException("no_subscription", "The vendor has no running plan that takes sales. Subscribe them to a commission or fixed-fee plan first."),
            _ => throw new DomainException("ambiguous_subscription", "The vendor has several subscriptions that take sales. Name the product."),
        };
    }
}
