namespace Subscriptions.Application.Identity;

public sealed record RevokeApiKeyCommand(string Id) : ICommand<ApiKeyDto>;

internal sealed class RevokeApiKeyHandler(IApiKeyRepository keys, Clock clock) : IRequestHandler<RevokeApiKeyCommand, ApiKeyDto>
{
    public async Task<ApiKeyDto> Handle(RevokeApiKeyCommand command, CancellationToken ct)
    {
        var key = await keys.GetAsync(command.Id, ct);
        key.Revoke(clock.Now);
        return ApiKeyDto.From(key);
    }
}

internal sealed class ForgetRevokedKey(IKeyDirectory directory) : IFollowUp<RevokeApiKeyCommand, ApiKeyDto>
{
    public Task<ApiKeyDto> RunAsync(RevokeApiKeyCommand command, ApiKeyDto committed, CancellationToken ct)
    {
        directory.Forget();
        return Task.FromResult(committed);
    }
}
