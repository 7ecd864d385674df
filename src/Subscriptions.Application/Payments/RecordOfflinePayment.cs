using Subscriptions.Application.Billing;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>The payment methods that no provider is behind.</summary>
public enum OfflineMethod
{
    BankTransfer = PaymentMethod.BankTransfer,
    Cash = PaymentMethod.Cash,
    Check = PaymentMethod.Check,
    Card = PaymentMethod.Card,
    Wallet = PaymentMethod.Wallet,
    Other = PaymentMethod.Other,
}

/// <summary>Records money that came outside any provider, for all that is due. A void invoice takes it too: money is never dropped.</summary>
/// <param name="Reference">The bank's or the cashier's.</param>
public sealed record RecordOfflinePaymentCommand(string InvoiceId, OfflineMethod Method, string? Reference, string? Notes = null) : ICommand<PaymentDocument>;

internal sealed class RecordOfflinePaymentValidator : AbstractValidator<RecordOfflinePaymentCommand>
{
    public RecordOfflinePaymentValidator()
    {
        RuleFor(c => c.Method).IsInEnum().WithMessage($"Must be one of: {string.Join(", ", InputRules.NamesOf(typeof(OfflineMethod)))}.");
        RuleFor(c => c.Reference).Line();
        RuleFor(c => c.Notes).Text();
    }
}

internal sealed class RecordOfflinePaymentHandler(
    Accounts accounts, IPaymentRepository payments, PaymentLedger ledger, IUnitOfWork unitOfWork, Caller caller, Clock clock)
    : IRequestHandler<RecordOfflinePaymentCommand, PaymentDocument>
{
    public async Task<PaymentDocument> Handle(RecordOfflinePaymentCommand command, CancellationToken ct)
    {
        var (account, invoice) = await accounts.LockInvoiceAsync(command.InvoiceId, ct);
        invoice.EnsureNotPaid();
        invoice.EnsureOursToCollect();
        if (invoice.VoidedAt is not null
            && (await payments.ListOfInvoiceAsync(invoice.Id, ct)).Any(earlier => earlier.Provider == Payment.Offline && earlier.ProviderReference == command.Reference))
        {
            throw new DomainException("payment_already_recorded", "This payment is already on the customer's balance. Give a second payment its own reference.");
        }

        var payment = Payment.Start(account, invoice, Payment.Offline, (PaymentMethod)command.Method, caller.Actor, clock.Now);
        payment.Identify(command.Reference);
        payment.Annotate(command.Notes);
        await ledger.ReceiveAsync(account, invoice, payment, providerPaymentId: null, ct);

        await unitOfWork.SaveChangesAsync(ct);
        return PaymentDocument.From(payment);
    }
}
