using Subscriptions.Application.Billing;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>Gives a provider's page for paying an open invoice. Asking again gives the same page while it lasts.</summary>
public sealed record OpenCheckoutCommand(string InvoiceId, string Provider, string? ReturnUrl = null) : IWorkflow<Checkout>;

internal sealed class OpenCheckoutValidator : AbstractValidator<OpenCheckoutCommand>
{
    public OpenCheckoutValidator()
    {
        RuleFor(c => c.Provider).Key();
        RuleFor(c => c.ReturnUrl).Url();
    }
}

internal sealed class OpenCheckoutHandler(
    IUnitOfWork unitOfWork, Accounts accounts, PaymentLocks locks, IPaymentRepository payments, PaymentProviders providers, PaymentRequests requests,
    PaymentGuard guard, SavedCards cards, CheckoutLinks links, IRecurringSales recurring, Caller caller, Clock clock)
    : IRequestHandler<OpenCheckoutCommand, Checkout>
{
    /// <summary>Shorter than any provider keeps a checkout open, so a page that is handed out again still has time left.</summary>
    private static readonly Duration ReuseWindow = Duration.FromHours(2);

    public async Task<Checkout> Handle(OpenCheckoutCommand command, CancellationToken ct)
    {
        var provider = providers.Choose(command.Provider);
        links.EnsureAllowed(command.ReturnUrl);
        var start = await unitOfWork.ExecuteAsync(() => StartAsync(command, provider), ct)
            ?? throw new DomainException("amount_carried_forward", $"The amount is less than {provider.Name} can take. The invoice is settled, and the next one collects it.");
        if (start.Request is not { } request)
            return start.Known!;

        try
        {
            if (provider is ICardVault vault)
                request = request with { ProviderCustomerId = await cards.IntroduceAsync(vault, provider.Name, start.CustomerId, request.PaymentId, ct) };

            var page = await provider.OpenCheckoutAsync(request, ct);
            return await ChangeAsync(request.PaymentId, (invoice, payment) => Offer(invoice, payment.OpenCheckout(page.Url, page.Reference)));
        }
        catch (Exception error) when (error is UnavailableException or DomainException)
        {
            // Providers replay a failure for the same idempotency key, so the next try needs a new attempt. Nobody has this one's page.
            await ChangeAsync(request.PaymentId, (invoice, payment) => payment.AbandonIfUnopened(invoice, clock.Now));
            throw;
        }
    }

    private static Checkout Offer(Invoice invoice, Checkout checkout)
    {
        invoice.OfferCheckout(checkout);
        return checkout;
    }

    private Task<T> ChangeAsync<T>(string paymentId, Func<Invoice, Payment, T> change) => unitOfWork.ExecuteAsync(
        async () =>
        {
            var (_, invoice, payment) = await locks.LockAsync(paymentId, CancellationToken.None);
            return change(invoice, payment);
        },
        CancellationToken.None);

    /// <returns>Null if the amount was carried forward instead.</returns>
    private async Task<Start?> StartAsync(OpenCheckoutCommand command, IPaymentProvider provider)
    {
        var (account, invoice) = await accounts.LockInvoiceAsync(command.InvoiceId, CancellationToken.None);
        invoice.EnsureOpen();
        if (invoice is { ProviderInvoiceId: not null, Checkout: { } hosted })
            return new Start(invoice.CustomerId, null, hosted);

        invoice.EnsureOursToCollect();
        var attempts = await payments.ListOfInvoiceAsync(invoice.Id, CancellationToken.None);
        Charges.EnsureNoneUnsettled(attempts);
        if (!provider.TakesOrCarriesForward(account, invoice, clock.Now))
            return null;

        var payment = attempts.FirstOrDefault(attempt =>
            attempt is { Method: PaymentMethod.Checkout, Status: PaymentStatus.Pending } && attempt.Provider == provider.Name
            && attempt.ReturnUrl == command.ReturnUrl && clock.Now - attempt.CreatedAt < ReuseWindow);
        if (payment is null)
        {
            await guard.CountOperationAsync(invoice.CustomerId, CancellationToken.None);
            var price = provider is ISubscriptionManager ? await recurring.ProviderPriceAsync(invoice, CancellationToken.None) : null;
            payment = Payment.Start(account, invoice, provider.Name, PaymentMethod.Checkout, caller.Actor, clock.Now, command.ReturnUrl, price);
        }

        return payment.CheckoutUrl is { } url
            ? new Start(invoice.CustomerId, null, Offer(invoice, payment.OpenCheckout(url, payment.ProviderReference!)))
            : new Start(invoice.CustomerId, await requests.ForAsync(payment, invoice, CancellationToken.None), null);
    }

    private sealed record Start(string CustomerId, PaymentRequest? Request, Checkout? Known);
}
