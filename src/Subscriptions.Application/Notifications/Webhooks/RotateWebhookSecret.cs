namespace Subscriptions.Application.Notifications.Webhooks;

/// <param name="OverlapHours">How long the old secret still signs too.</param>
public sealed record RotateWebhookSecretCommand(string Id, int? OverlapHours = null) : ICommand<WebhookEndpointDto>;

internal sealed class RotateWebhookSecretValidator : AbstractValidator<RotateWebhookSecretCommand>
{
    public RotateWebhookSecretValidator() => RuleFor(c => c.OverlapHours).Between(0, 7 * 24);
}

internal sealed class RotateWebhookSecretHandler(IWebhookEndpointRepository endpoints, ISecrets secrets, TimeProvider time)
    : IRequestHandler<RotateWebhookSecretCommand, WebhookEndpointDto>
{
    public async Task<WebhookEndpointDto> Handle(RotateWebhookSecretCommand command, CancellationToken ct)
    {
        var endpoint = await endpoints.GetLiveAsync(command.Id, ct);
        var secret = WebhookEndpoints.NewSecret();
        endpoint.Rotate(secrets.Seal(secret), Duration.FromHours(command.OverlapHours ?? 24), time.Now());
        return WebhookEndpointDto.From(endpoint) with { Secret = secret };
    }
}
