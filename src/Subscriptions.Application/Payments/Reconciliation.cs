using Subscriptions.Application.Alerts;
using Subscriptions.Domain.Alerts;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>Asks providers about attempts that have no final outcome, so a lost callback or webhook loses no payment.</summary>
internal sealed class Reconciliation(
    IUnitOfWork unitOfWork, IPaymentRepository payments, PaymentLocks locks, PaymentProviders providers, PaymentRequests requests, ISender sender,
    AlertDesk alerts, Clock clock) : IDueWork
{
    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) => payments.FindChecksDueAsync(now, limit, ct);

    public async Task RunAsync(string id, CancellationToken ct)
    {
        if (await unitOfWork.ExecuteAsync(() => ClaimAsync(id), ct) is not var (provider, request))
            return;

        PaymentOutcome outcome;
        try
        {
            outcome = await providers.Get(provider).ReconcileAsync(request, ct);
        }
        catch (UnavailableException) when (request.Age >= CheckSchedule.LongestSilence)
        {
            await unitOfWork.ExecuteAsync(() => GiveUpAsync(id, wasAnswered: false), ct);
            return;
        }

        await sender.Send(new RecordPaymentOutcomeCommand(id, outcome), ct);

        // Only an answer that is booked ends the asking. After an outage, the last check may also be the first.
        if (request.Age >= CheckSchedule.LateSuccessWindow)
            await unitOfWork.ExecuteAsync(() => GiveUpAsync(id, wasAnswered: true), ct);
    }

    private async Task<bool> GiveUpAsync(string id, bool wasAnswered)
    {
        var (_, invoice, payment) = await locks.LockAsync(id, CancellationToken.None);
        if (payment.GiveUp(invoice, clock.Now) && !wasAnswered)
        {
            var message = $"{payment.Provider} has not said what became of payment {payment.Reference}, and is not asked again. Look it up there.";
            await alerts.RaiseAsync(AlertKind.DeadLetter, id, payment.CustomerId, message, CancellationToken.None);
        }

        return true;
    }

    /// <summary>Moving the next check on is the claim: other processes leave it alone, and a crash only delays it.</summary>
    private async Task<(string, PaymentRequest)?> ClaimAsync(string id)
    {
        var (_, invoice, payment) = await locks.LockAsync(id, CancellationToken.None);
        if (!(payment.CheckAt <= clock.Now))
            return null;

        payment.PlanNextCheck(clock.Now);
        return (payment.Provider, await requests.ForAsync(payment, invoice, CancellationToken.None));
    }
}
