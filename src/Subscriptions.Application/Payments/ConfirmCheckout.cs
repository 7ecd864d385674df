namespace Subscriptions.Application.Payments;

/// <summary>The customer is back from a checkout. Razorpay's comes with a payment id and a signature.</summary>
public sealed record ConfirmCheckoutCommand(string PaymentId, string? ProviderPaymentId = null, string? Signature = null) : IWorkflow<PaymentDocument>;

internal sealed class ConfirmCheckoutValidator : AbstractValidator<ConfirmCheckoutCommand>
{
    public ConfirmCheckoutValidator()
    {
        RuleFor(c => c.ProviderPaymentId).Key();
        RuleFor(c => c.Signature).Line();
    }
}

internal sealed class ConfirmCheckoutHandler(IUnitOfWork unitOfWork, PaymentLocks locks, PaymentGuard guard, PaymentChecks checks)
    : IRequestHandler<ConfirmCheckoutCommand, PaymentDocument>
{
    public async Task<PaymentDocument> Handle(ConfirmCheckoutCommand command, CancellationToken ct)
    {
        await unitOfWork.ExecuteAsync(
            async () =>
            {
                var (_, _, payment) = await locks.LockAsync(command.PaymentId, CancellationToken.None);
                if (payment.Status != Domain.Payments.PaymentStatus.Succeeded)
                    await guard.CountConfirmationAsync(payment.CustomerId, CancellationToken.None);

                return true;
            },
            ct);
        return await checks.ConfirmAsync(command.PaymentId, new CheckoutProof(command.ProviderPaymentId, command.Signature), ct);
    }
}
