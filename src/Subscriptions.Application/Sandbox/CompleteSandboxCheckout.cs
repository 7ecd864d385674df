using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Sandbox;

/// <summary>What the sandbox's pay page does in place of a bank.</summary>
/// <param name="Card">The card that pays and is saved. Null declines the payment.</param>
public sealed record CompleteSandboxCheckoutCommand(string PaymentId, SandboxCard? Card) : ICommand<PaymentDocument>;

internal sealed class CompleteSandboxCheckoutHandler(ISender sender) : IRequestHandler<CompleteSandboxCheckoutCommand, PaymentDocument>
{
    public async Task<PaymentDocument> Handle(CompleteSandboxCheckoutCommand command, CancellationToken ct)
    {
        var payment = await sender.Send(new GetPaymentQuery(command.PaymentId), ct);
        if (payment is not { Provider: SandboxCards.Provider, Method: PaymentMethod.Checkout })
            throw new NotFoundException("payment", command.PaymentId);

        var outcome = command.Card is { } card
            ? SandboxCards.Paid(payment.Id, new Money(payment.Amount, payment.Currency)) with { Method = SandboxCards.MethodOf(card) }
            : SandboxCards.Declined;
        return await sender.Send(new RecordPaymentOutcomeCommand(payment.Id, outcome), ct);
    }
}
