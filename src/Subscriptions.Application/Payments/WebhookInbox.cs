using Subscriptions.Application.Alerts;
using Subscriptions.Domain.Alerts;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>Applies stored webhooks. One that fails is tried again ever later, and then left to an admin.</summary>
internal sealed class WebhookInbox(
    IUnitOfWork unitOfWork, IProviderEventRepository events, PaymentProviders providers, NewsDesk desk, AlertDesk alerts, ISecrets secrets, Caller caller, Clock clock,
    TimeProvider time) : IDueWork
{
    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) => events.FindDueAsync(now, time.Now(), limit, ct);

    public async Task RunAsync(string id, CancellationToken ct)
    {
        if (await unitOfWork.ExecuteAsync(() => ClaimAsync(id), ct) is not { } claimed)
            return;

        caller.Identify(new Actor(ActorKind.Provider, claimed.Provider));
        try
        {
            var news = await providers.Get<IWebhookSource>(claimed.Provider).ReadAsync(secrets.Open(claimed.SealedPayload), ct);
            var customerId = await desk.ApplyAsync(claimed.Provider, news, ct);
            await unitOfWork.ExecuteAsync(() => FinishAsync(id, customerId), ct);
        }
        catch (Exception error) when (!ct.IsCancellationRequested)
        {
            var cause = error is UnavailableException or DomainException ? error.Message : $"{error.GetType().Name}: {error.GetBaseException().Message}";
            await unitOfWork.ExecuteAsync(() => FailAsync(id, cause.Clip(InputRules.MaxTextLength)), ct);
        }
    }

    private async Task<ProviderEvent?> ClaimAsync(string id)
    {
        var stored = await events.GetAsync(id, CancellationToken.None);
        return stored.TryClaim(clock.Now, time.Now()) ? stored : null;
    }

    private async Task<bool> FinishAsync(string id, string? customerId)
    {
        (await events.GetAsync(id, CancellationToken.None)).Finish(customerId, clock.Now);
        return true;
    }

    private async Task<bool> FailAsync(string id, string cause)
    {
        var stored = await events.GetAsync(id, CancellationToken.None);
        stored.Fail(cause);
        if (stored.Status == ProviderEventStatus.Dead)
        {
            var message = $"The {stored.Provider} event {stored.Type} ({id}) failed {stored.Attempts} times and is no longer tried. Remove the cause, then replay it. {cause}";
            await alerts.RaiseAsync(AlertKind.DeadLetter, id, customerId: null, message, CancellationToken.None);
        }

        return false;
    }
}
