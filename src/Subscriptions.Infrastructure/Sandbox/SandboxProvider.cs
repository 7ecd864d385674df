using Subscriptions.Application.Payments;
using Subscriptions.Application.Sandbox;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Infrastructure.Sandbox;

/// <summary>A provider that moves no money. Its pay page is served by this program, and a saved card does what its token says.</summary>
internal sealed class SandboxProvider(PublicAddress address) : IPaymentProvider
{
    public string Name => SandboxCards.Provider;

    public Refusal? RefusalToCharge(Money amount) => null;

    public Task<ProviderCheckout> OpenCheckoutAsync(PaymentRequest request, CancellationToken ct) =>
        Task.FromResult(new ProviderCheckout(address.UrlOf($"/sandbox/pay/{request.PaymentId}"), $"sandbox_checkout_{request.PaymentId}"));

    public Task<PaymentOutcome> ChargeAsync(PaymentRequest request, CancellationToken ct) => Task.FromResult(
        request.Token == SandboxCards.MethodOf(SandboxCard.Succeeds).Token ? SandboxCards.Paid(request.PaymentId, request.Amount) : SandboxCards.Declined);

    /// <summary>The pay page books its own outcome, so there is never news of a checkout.</summary>
    public Task<PaymentOutcome> ReconcileAsync(PaymentRequest request, CancellationToken ct) =>
        request.Token is null ? Task.FromResult(PaymentOutcome.Pending) : ChargeAsync(request, ct);

    public Task<RefundOutcome> RefundAsync(RefundRequest request, CancellationToken ct) =>
        Task.FromResult(new RefundOutcome(RefundStatus.Succeeded, $"sandbox_{request.RefundId}"));
}
