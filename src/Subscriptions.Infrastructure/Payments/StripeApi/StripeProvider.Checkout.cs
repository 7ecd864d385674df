using Stripe;
using Stripe.Checkout;
using Subscriptions.Application.Payments;

namespace Subscriptions.Infrastructure.Payments.StripeApi;

// The pages that Stripe hosts, and what became of them.
internal sealed partial class StripeProvider : ICardVault
{
    public async Task<string> CreateCustomerAsync(string idempotencyKey, string customerId, string name, string? email, CancellationToken ct)
    {
        var customer = new CustomerCreateOptions { Name = name, Email = email, Metadata = new() { ["customer_id"] = customerId } };
        return (await RequireAsync(_api.Customers.CreateAsync(customer, Keyed(idempotencyKey), ct), ct)).Id;
    }

    public async Task<ProviderCheckout> OpenCheckoutAsync(PaymentRequest request, CancellationToken ct)
    {
        Dictionary<string, string> tags = new() { [PaymentTag] = request.PaymentId };
        var options = new SessionCreateOptions
        {
            Customer = request.ProviderCustomerId,
            ClientReferenceId = request.PaymentId,
            Metadata = tags,
            SuccessUrl = request.ReturnUrl,
            CancelUrl = request.CancelUrl,
        };
        if (request.ProviderPriceId is { } price)
        {
            await EnsureCostsAsync(price, request.Amount, ct);
            (options.Mode, options.LineItems, options.SubscriptionData) = ("subscription", [new() { Price = price, Quantity = 1 }], new() { Metadata = tags });
        }
        else
        {
            var item = new SessionLineItemPriceDataOptions { Currency = CodeOf(request.Amount), UnitAmount = Units.ToUnits(request.Amount), ProductData = new() { Name = request.Description } };
            (options.Mode, options.LineItems) = ("payment", [new() { PriceData = item, Quantity = 1 }]);
            options.PaymentIntentData = new() { SetupFutureUsage = "off_session", Description = request.Description, Metadata = tags };
        }

        var session = await RequireAsync(_api.Checkout.Sessions.CreateAsync(options, Keyed(request.PaymentId), ct), ct);
        return PageOf(session.Url, session.Id);
    }

    public async Task<ProviderCheckout> OpenCardUpdateAsync(string providerCustomerId, string returnUrl, CancellationToken ct)
    {
        var options = new SessionCreateOptions { Mode = "setup", Customer = providerCustomerId, AllowedPaymentMethodTypes = ["card"], SuccessUrl = returnUrl, CancelUrl = returnUrl };
        var session = await RequireAsync(_api.Checkout.Sessions.CreateAsync(options, null, ct), ct);
        return PageOf(session.Url, session.Id);
    }

    public async Task<ProviderCheckout> OpenPortalAsync(string providerCustomerId, string returnUrl, CancellationToken ct)
    {
        var session = await RequireAsync(_api.BillingPortal.Sessions.CreateAsync(new() { Customer = providerCustomerId, ReturnUrl = returnUrl }, null, ct), ct);
        return PageOf(session.Url, session.Id);
    }

    private static string CodeOf(Money amount) => amount.Currency.Code.ToLowerInvariant();

    /// <summary>Found out now, a wrong mapping costs nothing. Found out after the payment, it is money that cannot be booked.</summary>
    private async Task EnsureCostsAsync(string priceId, Money amount, CancellationToken ct)
    {
        var price = await RequireAsync(_api.Prices.GetAsync(priceId, null, null, ct), ct);
        if (Units.FromUnits(price.UnitAmount, price.Currency) != amount)
            throw new DomainException("provider_price_mismatch", $"Stripe's price {priceId} does not cost {amount}. Correct the catalog's amount or its stripePriceId.");
    }

    /// <summary>A completed session is not always a paid one: some methods take days.</summary>
    private async Task<PaymentOutcome> OutcomeOfAsync(Session session, CancellationToken ct)
    {
        if (session.PaymentStatus != "paid")
            return session.Status == "expired" ? PaymentOutcome.Expired : PaymentOutcome.Pending;

        var intentId = session.PaymentIntentId
            ?? (session.InvoiceId is { } invoice ? IntentOf(await FindAsync(_api.Invoices.GetAsync(invoice, new() { Expand = ["payments"] }, null, ct), ct)) : null);
        var intent = intentId is null ? null : await FindIntentAsync(intentId, ct);
        return PaymentOutcome.Succeeded(intentId ?? session.Id, Units.FromUnits(session.AmountTotal ?? intent?.Amount, session.Currency ?? intent?.Currency)) with
        {
            Method = await MethodOfAsync(intent?.PaymentMethodId, intent?.PaymentMethod, ct),
            ProviderSubscriptionId = session.SubscriptionId,
        };
    }

    private async Task<ProviderMethod?> MethodOfAsync(string? id, PaymentMethod? expanded, CancellationToken ct)
    {
        if (id is null)
            return null;

        var method = expanded ?? await FindAsync(_api.PaymentMethods.GetAsync(id, null, null, ct), ct);
        var label = method?.Card is { Brand: [var first, .. var rest] } card ? $"{char.ToUpperInvariant(first)}{rest} {card.Last4}" : method?.Type;
        return new ProviderMethod(id, label ?? "Saved at Stripe");
    }
}
