using Subscriptions.Application.Catalog;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <param name="Provider">Opens a checkout with this provider for the first invoice.</param>
/// <param name="AutoRenew">On by default for a recurring price.</param>
/// <param name="ReturnUrl">Where the customer goes after the checkout.</param>
/// <param name="Notes">Printed on the first invoice.</param>
/// <param name="Metadata">Your own labels, kept on the subscription and on each of its invoices and orders.</param>
public sealed record SubscribeCommand(
    string CustomerId, string Price, string? Coupon = null, string? Provider = null, bool? AutoRenew = null, string? ReturnUrl = null, string? Notes = null,
    IReadOnlyDictionary<string, string>? Metadata = null)
    : ICommand<SubscriptionDto>;

internal sealed class SubscribeValidator : AbstractValidator<SubscribeCommand>
{
    public SubscribeValidator()
    {
        RuleFor(c => c.CustomerId).Id();
        RuleFor(c => c.Price).Key();
        RuleFor(c => c.Coupon).Key();
        RuleFor(c => c.Provider).Key();
        RuleFor(c => c.ReturnUrl).Url();
        RuleFor(c => c.Notes).Text();
        RuleFor(c => c.Metadata).Metadata();
    }
}

internal sealed class SubscribeHandler(
    Subscribers subscribers, SubscriptionEditor editor, PaymentProviders providers, PaymentGuard guard, CheckoutLinks links, Caller caller, Clock clock)
    : IRequestHandler<SubscribeCommand, SubscriptionDto>
{
    public async Task<SubscriptionDto> Handle(SubscribeCommand command, CancellationToken ct)
    {
        if (command.Notes is not null)
            caller.EnsureBusiness("write notes on an invoice");
        if (command.Metadata is not null)
            caller.EnsureBusiness("set metadata");

        links.EnsureAllowed(command.ReturnUrl);
        var provider = command.Provider is null ? null : providers.Choose(command.Provider);
        var subscriber = await subscribers.LockAsync(caller.Customer(command.CustomerId), ct);
        var catalog = subscriber.Account.Catalog;
        var coupon = command.Coupon is null ? null : catalog.FindCoupon(command.Coupon) ?? throw new NotFoundException("coupon", command.Coupon);

        var purchase = new Purchase(catalog.GetOffer(command.Price), coupon, command.AutoRenew, command.Notes, command.Metadata);
        var subscription = subscriber.Subscribe(purchase, caller.Actor, clock.Now);
        if (subscription.BeganAsTrial)
            (await guard.TakeTrialAsync(subscriber.Account.Customer, subscription.Product, ct))?.Throw();

        if (provider is not null && subscriber.Account.FindInvoice(subscription.LatestInvoiceId) is { Status: InvoiceStatus.Open } invoice
            && provider.TakesOrCarriesForward(subscriber.Account, invoice, clock.Now))
        {
            await guard.EnsureMayPayAsync(subscription.CustomerId, ct);
        }

        return await editor.SaveAsync(subscription, ct);
    }
}

internal sealed class OpenFirstCheckout(ISender sender) : IFollowUp<SubscribeCommand, SubscriptionDto>
{
    public async Task<SubscriptionDto> RunAsync(SubscribeCommand command, SubscriptionDto committed, CancellationToken ct)
    {
        if (command.Provider is null || committed.LatestInvoice is not { Status: InvoiceStatus.Open } invoice)
            return committed;

        try
        {
            await sender.Send(new OpenCheckoutCommand(invoice.Id, command.Provider, command.ReturnUrl), ct);
        }
        catch (Exception error) when (error is UnavailableException or DomainException or RateLimitedException)
        {
            // The purchase is committed, so it is the answer. It has no checkout, and its invoice's payUrl opens one later.
        }

        return await sender.Send(new GetSubscriptionQuery(committed.Id), ct);
    }
}
