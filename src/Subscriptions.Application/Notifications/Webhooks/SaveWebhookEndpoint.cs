using System.Text.RegularExpressions;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications.Webhooks;

/// <param name="EventTypes">Types such as <c>invoice.paid</c> and families such as <c>invoice.*</c>. Left out, every event.</param>
public sealed record WebhookEndpointInput(string Url, IReadOnlyList<string>? EventTypes = null, string? Description = null, bool Enabled = true);

/// <param name="Id">Null creates an endpoint. Otherwise its settings are replaced.</param>
public sealed record SaveWebhookEndpointCommand(string? Id, WebhookEndpointInput Input) : ICommand<WebhookEndpointDto>;

internal sealed partial class SaveWebhookEndpointValidator : AbstractValidator<SaveWebhookEndpointCommand>
{
    private const int MostFilters = 100;

    public SaveWebhookEndpointValidator()
    {
        RuleFor(c => c.Input.Url).Cascade(CascadeMode.Stop).NotEmpty().Url()
            .Must(url => new Uri(url!).UserInfo is "").WithMessage("Cannot hold a user name or password. Check the signature instead.");
        RuleFor(c => c.Input.Description).Line();
        RuleFor(c => c.Input.EventTypes).Cascade(CascadeMode.Stop)
            .Must(types => types is null or { Count: > 0 and <= MostFilters }).WithMessage($"Must have 1 to {MostFilters} entries. Leave it out for every event.")
            .Must(types => types is null || types.All(type => type is { Length: <= InputRules.MaxKeyLength } && FilterPattern().IsMatch(type)))
            .WithMessage("Each must be a type such as \"invoice.paid\", a family such as \"invoice.*\", or \"*\".");
    }

    [GeneratedRegex(@"\A(\*|([a-z0-9_]+\.)+([a-z0-9_]+|\*))\z")]
    private static partial Regex FilterPattern();
}

internal sealed class SaveWebhookEndpointHandler(IWebhookEndpointRepository endpoints, IChangeSet changes, ISecrets secrets, Clock clock)
    : IRequestHandler<SaveWebhookEndpointCommand, WebhookEndpointDto>
{
    private const int MostEndpoints = 50;

    public async Task<WebhookEndpointDto> Handle(SaveWebhookEndpointCommand command, CancellationToken ct)
    {
        var (endpoint, secret) = command.Id is null ? await CreateAsync(ct) : (await endpoints.GetLiveAsync(command.Id, ct), null);
        endpoint.Configure(command.Input.Url, command.Input.Description, command.Input.EventTypes, command.Input.Enabled);
        return WebhookEndpointDto.From(endpoint) with { Secret = secret };
    }

    private async Task<(WebhookEndpoint, string?)> CreateAsync(CancellationToken ct)
    {
        if (await endpoints.LockAndCountAsync(ct) >= MostEndpoints)
            throw new DomainException("too_many_webhook_endpoints", $"There are already {MostEndpoints} endpoints. Delete one first.");

        var secret = WebhookEndpoints.NewSecret();
        var endpoint = WebhookEndpoint.Create(changes.NewId("whe"), secrets.Seal(secret), clock.Now);
        changes.Add(endpoint);
        return (endpoint, secret);
    }
}
