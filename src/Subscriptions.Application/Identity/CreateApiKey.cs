using Subscriptions.Domain.Identity;

namespace Subscriptions.Application.Identity;

public sealed record CreateApiKeyCommand(string Name, KeyRole Role) : ICommand<ApiKeyDto>;

internal sealed class CreateApiKeyValidator : AbstractValidator<CreateApiKeyCommand>
{
    public CreateApiKeyValidator()
    {
        RuleFor(c => c.Name).Line();
        RuleFor(c => c.Role).IsInEnum();
    }
}

internal sealed class CreateApiKeyHandler(IChangeSet changes, Clock clock) : IRequestHandler<CreateApiKeyCommand, ApiKeyDto>
{
    public Task<ApiKeyDto> Handle(CreateApiKeyCommand command, CancellationToken ct)
    {
        var secret = ApiKeySecrets.Generate(command.Role);
        var key = ApiKey.Create(changes.NewId("key"), command.Name, command.Role, ApiKeySecrets.Hash(secret), secret[^4..], clock.Now);
        changes.Add(key);
        return Task.FromResult(ApiKeyDto.From(key) with { Secret = secret });
    }
}
