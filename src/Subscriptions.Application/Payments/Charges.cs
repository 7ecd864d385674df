using Subscriptions.Application.Billing;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>Charges saved methods: the attempt is committed first, then sent, then its outcome is booked.</summary>
internal sealed class Charges(
    IUnitOfWork unitOfWork, Accounts accounts, IPaymentRepository payments, PaymentProviders providers, PaymentRequests requests, PaymentGuard guard,
    ISender sender, Caller caller, Clock clock)
{
    public static void EnsureNoneUnsettled(IEnumerable<Payment> attempts)
    {
        if (attempts.Any(attempt => attempt.IsUnsettledCharge))
            throw new DomainException("payment_in_progress", "A charge for this invoice is under way. Wait for its outcome, so that the customer does not pay twice.");
    }

    /// <summary>Plans a charge for this instant. It refuses what a job would count as a failed charge.</summary>
    public async Task PlanNowAsync(BillingAccount account, Invoice invoice, CancellationToken ct)
    {
        invoice.EnsureOpen();
        invoice.EnsureOursToCollect();
        EnsureNoneUnsettled(await payments.ListOfInvoiceAsync(invoice.Id, ct));
        RefusalToCharge(account, invoice)?.Throw();
        await guard.CountOperationAsync(invoice.CustomerId, ct);
        account.ChargeNow(invoice, clock.Now);
    }

    /// <summary>Makes the invoice's planned charge, if it is due.</summary>
    public async Task ChargeIfDueAsync(string invoiceId, CancellationToken ct)
    {
        if (await unitOfWork.ExecuteAsync(() => StartAsync(invoiceId), ct) is not var (provider, request))
            return;

        try
        {
            // The money may move whether or not our caller is still there, so the answer is always waited for.
            var outcome = await providers.Get(provider).ChargeAsync(request, CancellationToken.None);
            await sender.Send(new RecordPaymentOutcomeCommand(request.PaymentId, outcome), CancellationToken.None);
        }
        catch (UnavailableException)
        {
            // The attempt stays pending, and reconciliation settles it before any other is made.
        }
    }

    private async Task<(string, PaymentRequest)?> StartAsync(string invoiceId)
    {
        var (account, invoice) = await accounts.LockInvoiceAsync(invoiceId, CancellationToken.None);
        if (!(invoice.NextChargeAt <= clock.Now))
            return null;

        invoice.StartCharge(clock.Now);
        if ((await payments.ListOfInvoiceAsync(invoiceId, CancellationToken.None)).Any(attempt => attempt.IsUnsettledCharge))
            return null;

        if (RefusalToCharge(account, invoice) is not null)
        {
            invoice.FailCharge(account.Policy, clock.Now);
            return null;
        }

        var provider = providers.Get(account.Customer.SavedMethod!.Provider);
        if (!provider.TakesOrCarriesForward(account, invoice, clock.Now))
            return null;

        var payment = Payment.Start(account, invoice, provider.Name, PaymentMethod.SavedMethod, caller.Actor, clock.Now);
        return (provider.Name, await requests.ForAsync(payment, invoice, CancellationToken.None));
    }

    private Refusal? RefusalToCharge(BillingAccount account, Invoice invoice) =>
        account.Customer.SavedMethod is { } method && providers.Find(method.Provider) is { } provider
            ? provider.RefusalToSettle(new Money(invoice.AmountDue, invoice.Currency))
            : new Refusal("no_payment_method", "The customer has no saved payment method that can be charged. Send them the invoice's payUrl.");
}

internal sealed class DueCharges(IInvoiceRepository invoices, Charges charges) : IDueWork
{
    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) => invoices.FindChargesDueAsync(now, limit, ct);

    public Task RunAsync(string id, CancellationToken ct) => charges.ChargeIfDueAsync(id, ct);
}
