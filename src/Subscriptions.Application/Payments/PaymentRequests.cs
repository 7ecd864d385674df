using Subscriptions.Application.Billing;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

internal sealed class PaymentRequests(PayLinks payLinks, CheckoutLinks links, IProviderCustomerRepository customers, PaymentProviders providers, ISecrets secrets, Clock clock)
{
    /// <summary>What is sent comes only from what never changes, because a provider refuses an idempotency key that returns with other data.</summary>
    public async Task<PaymentRequest> ForAsync(Payment payment, Invoice invoice, CancellationToken ct)
    {
        var known = providers.Find(payment.Provider) is ICardVault ? await customers.FindAsync(payment.CustomerId, payment.Provider, ct) : null;
        var token = payment.SealedToken is { } sealedToken ? secrets.Open(sealedToken) : null;
        return new PaymentRequest(payment.Id, payment.Money, $"Invoice {invoice.Number}", links.ReturnOf(payment.Id), payLinks.UrlOf(invoice.Id), token, payment.ProviderReference)
        {
            ProviderCustomerId = known is null ? null : secrets.Open(known.SealedReference),
            ProviderPriceId = payment.ProviderPriceId,
            PageUrl = links.PageOf(payment.Id),
            Age = clock.Now - payment.CreatedAt,

            // Whoever approves a checkout for a void invoice still wants it. A charge that has failed has made way for others, and is never sent again.
            MayTakeMoney = payment.Method == PaymentMethod.Checkout ? invoice.Status != InvoiceStatus.Paid : invoice.Status == InvoiceStatus.Open && payment.IsUnsettledCharge,
        };
    }
}
