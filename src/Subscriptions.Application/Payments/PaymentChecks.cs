using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>Goes to the provider about one attempt, and books the answer.</summary>
internal sealed class PaymentChecks(IUnitOfWork unitOfWork, PaymentLocks locks, PaymentProviders providers, PaymentRequests requests, ISender sender)
{
    public async Task<PaymentDocument> AskAsync(string paymentId, CancellationToken ct)
    {
        var (payment, request) = await LoadAsync(paymentId, ct);
        return await BookAsync(paymentId, await providers.Get(payment.Provider).ReconcileAsync(request, CancellationToken.None));
    }

    public async Task<PaymentDocument> CaptureAsync(string paymentId, string? providerPaymentId, CancellationToken ct)
    {
        var (payment, request) = await LoadAsync(paymentId, ct);
        return await BookAsync(paymentId, await providers.Get<ICapturingProvider>(payment.Provider).CaptureAsync(request, providerPaymentId, CancellationToken.None));
    }

    /// <summary>A browser's word books nothing: it only makes us ask the provider at once.</summary>
    public async Task<PaymentDocument> ConfirmAsync(string paymentId, CheckoutProof proof, CancellationToken ct)
    {
        var (payment, request) = await LoadAsync(paymentId, ct);
        if (payment.Method != PaymentMethod.Checkout || payment.ProviderReference is null)
            throw new DomainException("no_checkout", "The payment has no checkout to confirm. Open one for its invoice.");

        var capturing = providers.Get(payment.Provider) as ICapturingProvider;
        if (capturing?.IsGenuine(request, proof) == false)
            throw new InvalidInputException("signature", "Is not the provider's signature for this order and payment.");

        if (payment.Status == PaymentStatus.Succeeded && (proof.ProviderPaymentId ?? payment.ProviderPaymentId) == payment.ProviderPaymentId)
            return payment;

        return capturing is null ? await AskAsync(paymentId, ct) : await CaptureAsync(paymentId, proof.ProviderPaymentId, ct);
    }

    /// <summary>The money may have moved, so it is booked whether or not our caller is still there.</summary>
    private Task<PaymentDocument> BookAsync(string paymentId, PaymentOutcome outcome) => sender.Send(new RecordPaymentOutcomeCommand(paymentId, outcome), CancellationToken.None);

    private Task<(PaymentDocument, PaymentRequest)> LoadAsync(string paymentId, CancellationToken ct) => unitOfWork.ExecuteAsync(
        async () =>
        {
            var (_, invoice, payment) = await locks.LockAsync(paymentId, CancellationToken.None);
            return (PaymentDocument.From(payment), await requests.ForAsync(payment, invoice, CancellationToken.None));
        },
        ct);
}
