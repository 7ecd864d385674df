using System.Text;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>Verifies a provider's webhook and stores it. <see cref="WebhookInbox"/> applies it afterwards.</summary>
public sealed record ReceiveWebhookCommand(string Provider, byte[] Body, IReadOnlyDictionary<string, string> Headers) : IWorkflow<WebhookReceipt>;

public sealed record WebhookReceipt(string Id);

internal sealed class ReceiveWebhookHandler(
    PaymentProviders providers, IUnitOfWork unitOfWork, IProviderEventRepository events, IChangeSet changes, ISecrets secrets, Clock clock)
    : IRequestHandler<ReceiveWebhookCommand, WebhookReceipt>
{
    public async Task<WebhookReceipt> Handle(ReceiveWebhookCommand command, CancellationToken ct)
    {
        var source = providers.Find(command.Provider) as IWebhookSource ?? throw new NotFoundException("provider", command.Provider);
        var webhook = await source.VerifyAsync(command.Body, command.Headers, ct)
            ?? throw new InvalidInputException("signature", $"Is missing, or does not show that {command.Provider} sent this event.");

        var (eventId, payload) = (webhook.EventId.Clip(InputRules.MaxIdLength), secrets.Seal(Encoding.UTF8.GetString(command.Body)));
        var (type, requestId) = (webhook.Type.Clip(InputRules.MaxIdLength), webhook.RequestId?.Clip(InputRules.MaxIdLength));
        return await unitOfWork.ExecuteAsync(
            async () =>
            {
                var stored = await events.LockAsync(command.Provider, eventId, CancellationToken.None);
                if (stored is null)
                    changes.Add(stored = ProviderEvent.Receive(changes.NewId(ProviderEvent.IdPrefix), command.Provider, eventId, type, requestId, payload, clock.Now));
                else if (stored.Status is ProviderEventStatus.Retrying or ProviderEventStatus.Dead)
                    stored.Replay(clock.Now);

                return new WebhookReceipt(stored.Id);
            },
            ct);
    }
}
