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
    IUnitOfWork unitOfWork, Accounts accounts, PaymentLocks locks, IPaymentRepository payments, PaymentProviders providers, PaymentRequests requests, Clock clock)
    : IRequestHandler<OpenCheckoutCommand, Checkout>
{
    /// <summary>Shorter than any provider keeps a checkout open, so a page that is handed out again still has time left.</summary>
    private static readonly Duration ReuseWindow = Duration.FromHours(2);

    public async Task<Checkout> Handle(OpenCheckoutCommand command, CancellationToken ct)
    {
        var provider = providers.Choose(command.Provider);
        var (request, known) = await unitOfWork.ExecuteAsync(() => StartAsync(command, provider), ct);
        var page = known ?? await provider.OpenCheckoutAsync(request, ct);

        return await unitOfWork.ExecuteAsync(
            async () =>
            {
                var (_, invoice, payment) = await locks.LockAsync(request.PaymentId, CancellationToken.None);
                var checkout = payment.OpenCheckout(page.Url, page.Reference);
                invoice.OfferCheckout(checkout);
                return checkout;
            },
            CancellationToken.None);
    }

    private async Task<(PaymentRequest Request, ProviderCheckout? Known)> StartAsync(OpenCheckoutCommand command, IPaymentProvider provider)
    {
        var (account, invoice) = await accounts.LockInvoiceAsync(command.InvoiceId, CancellationToken.None);
        invoice.EnsureOpen();
        provider.RefusalToCharge(new Money(invoice.AmountDue, invoice.Currency))?.Throw();

        var attempts = await payments.ListOfInvoiceAsync(invoice.Id, CancellationToken.None);
        Charges.EnsureNoneUnsettled(attempts);
        var payment = attempts.FirstOrDefault(attempt =>
                attempt is { Method: PaymentMethod.Checkout, Status: PaymentStatus.Pending } && attempt.Provider == provider.Name
                && attempt.ReturnUrl == command.ReturnUrl && clock.Now - attempt.CreatedAt < ReuseWindow)
            ?? Payment.Start(account, invoice, provider.Name, PaymentMethod.Checkout, clock.Now, command.ReturnUrl);
        return (requests.For(payment, invoice), payment.CheckoutUrl is { } url ? new ProviderCheckout(url, payment.ProviderReference!) : null);
    }
}
