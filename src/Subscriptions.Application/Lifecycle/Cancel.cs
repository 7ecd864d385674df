using Subscriptions.Application.Billing;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <summary>What becomes of the days left when a subscription is canceled at once.</summary>
public enum UnusedDays
{
    Forfeit,
    Credit,
    Refund,
}

public sealed record CancelCommand(string SubscriptionId, Timing When = Timing.PeriodEnd, string? Reason = null, UnusedDays Unused = UnusedDays.Forfeit)
    : ICommand<SubscriptionDto>;

internal sealed class CancelValidator : AbstractValidator<CancelCommand>
{
    public CancelValidator()
    {
        RuleFor(c => c.Reason).Text();
        RuleFor(c => c.Unused).IsInEnum().Equal(UnusedDays.Forfeit).When(c => c.When != Timing.Now).WithMessage("No days are unused unless \"when\" is \"now\".");
    }
}

internal sealed class CancelHandler(
    Subscribers subscribers, SubscriptionEditor editor, IInvoiceRepository invoices, CreditNotes notes, IUnitOfWork unitOfWork, Caller caller, Clock clock)
    : IRequestHandler<CancelCommand, SubscriptionDto>
{
    public async Task<SubscriptionDto> Handle(CancelCommand command, CancellationToken ct)
    {
        if (command.Unused == UnusedDays.Refund)
            caller.EnsureAdmin("refund unused days");
        else if (command.Unused == UnusedDays.Credit)
            caller.EnsureBusiness("credit unused days");

        var (subscriber, subscription) = await subscribers.LockSubscriptionAsync(command.SubscriptionId, ct);
        var owed = command.Unused == UnusedDays.Forfeit ? 0 : subscription.UnusedAmount(subscriber.Account, clock.Now);
        subscriber.Cancel(subscription, command.When, command.Reason, caller.Actor, clock.Now);

        // After plan changes, the period's money sits in several invoices.
        foreach (var invoiceId in subscription.FundingInvoiceIds.ToList().TakeWhile(_ => owed > 0))
        {
            var invoice = await invoices.GetAsync(invoiceId, ct);
            var request = new CreditRequest(Math.Min(owed, await notes.CreditableAsync(invoice, ct)), CreditCause.UnusedTime, "Unused days after cancellation", caller.Actor);
            if (request.Amount == 0)
                continue;

            await notes.IssueAsync(subscriber.Account, invoice, request, command.Unused == UnusedDays.Refund, ct);
            await unitOfWork.SaveChangesAsync(ct);
            owed -= request.Amount;
        }

        return await editor.SaveAsync(subscription, ct);
    }
}

internal sealed class SendCancellationRefunds(RefundSender refunds) : IFollowUp<CancelCommand, SubscriptionDto>
{
    public async Task<SubscriptionDto> RunAsync(CancelCommand command, SubscriptionDto committed, CancellationToken ct)
    {
        if (command.Unused == UnusedDays.Refund)
            await refunds.SendNewAsync(committed.CustomerId, ct);

        return committed;
    }
}
