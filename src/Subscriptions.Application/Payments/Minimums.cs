using Subscriptions.Domain.Billing;

namespace Subscriptions.Application.Payments;

/// <summary>An amount that is too small for a provider is not refused: the next invoice collects it.</summary>
public static class Minimums
{
    public const string TooSmall = "amount_too_small";

    /// <summary>Why the provider can neither take the amount nor have it carried forward.</summary>
    public static Refusal? RefusalToSettle(this IPaymentProvider provider, Money amount) =>
        provider.RefusalToCharge(amount) is { Code: not TooSmall } refusal ? refusal : null;

    /// <returns>False if the invoice was settled by carrying its amount forward.</returns>
    internal static bool TakesOrCarriesForward(this IPaymentProvider provider, BillingAccount account, Invoice invoice, Instant now)
    {
        var refusal = provider.RefusalToCharge(new Money(invoice.AmountDue, invoice.Currency));
        if (refusal?.Code == TooSmall)
            account.CarryForward(invoice, now);
        else
            refusal?.Throw();

        return refusal is null;
    }
}
