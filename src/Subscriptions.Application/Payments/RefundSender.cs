using Subscriptions.Application.Billing;

namespace Subscriptions.Application.Payments;

/// <summary>Takes stored refunds to their provider, at once and then until each has an outcome.</summary>
internal sealed class RefundSender(
    IUnitOfWork unitOfWork, Accounts accounts, IRefundRepository refunds, IPaymentRepository payments, PaymentProviders providers, ISender sender, Caller caller, Clock clock)
    : IDueWork
{
    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) => refunds.FindChecksDueAsync(now, limit, ct);

    public async Task RunAsync(string id, CancellationToken ct)
    {
        if (await unitOfWork.ExecuteAsync(() => ClaimAsync(id), ct) is var (provider, request))
            await sender.Send(new RecordRefundOutcomeCommand(id, await providers.Get(provider).RefundAsync(request, CancellationToken.None)), CancellationToken.None);
    }

    public async Task SendNewAsync(string customerId, CancellationToken ct)
    {
        foreach (var refund in (await refunds.ListPendingAsync(customerId, ct)).Where(refund => refund.CheckAt <= clock.Now))
        {
            try
            {
                await RunAsync(refund.Id, ct);
            }
            catch (UnavailableException)
            {
                // The refund is stored as pending, and the job sends it again.
            }
        }
    }

    private async Task<(string, RefundRequest)?> ClaimAsync(string id)
    {
        await accounts.LockAsync(await refunds.GetOwnerAsync(id, caller, CancellationToken.None), CancellationToken.None);
        var refund = await refunds.GetAsync(id, CancellationToken.None);
        if (!(refund.CheckAt <= clock.Now))
            return null;

        refund.PlanNextCheck(clock.Now);
        var payment = await payments.GetAsync(refund.PaymentId, CancellationToken.None);
        return (refund.Provider, new RefundRequest(id, refund.Money, payment.ProviderPaymentId!, refund.ProviderRefundId, clock.Now - refund.CreatedAt));
    }
}
