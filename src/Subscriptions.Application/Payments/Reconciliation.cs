namespace Subscriptions.Application.Payments;

/// <summary>Asks providers about attempts that have no final outcome, so a lost callback or webhook loses no payment.</summary>
internal sealed class Reconciliation(
    IUnitOfWork unitOfWork, IPaymentRepository payments, PaymentLocks locks, PaymentProviders providers, PaymentRequests requests, ISender sender, Clock clock)
    : IDueWork
{
    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) => payments.FindChecksDueAsync(now, limit, ct);

    public async Task RunAsync(string id, CancellationToken ct)
    {
        if (await unitOfWork.ExecuteAsync(() => ClaimAsync(id), ct) is var (provider, request))
            await sender.Send(new RecordPaymentOutcomeCommand(id, await providers.Get(provider).ReconcileAsync(request, ct)), ct);
    }

    /// <summary>Moving the next check on is the claim: other processes leave it alone, and a crash only delays it.</summary>
    private async Task<(string, PaymentRequest)?> ClaimAsync(string id)
    {
        var (_, invoice, payment) = await locks.LockAsync(id, CancellationToken.None);
        if (!(payment.CheckAt <= clock.Now))
            return null;

        payment.PlanNextCheck(clock.Now);
        if (payment.CheckAt is null)
            payment.Expire(invoice, clock.Now);

        return (payment.Provider, await requests.ForAsync(payment, invoice, CancellationToken.None));
    }
}
