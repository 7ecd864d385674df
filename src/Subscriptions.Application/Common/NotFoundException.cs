namespace Subscriptions.Application.Common;

public sealed class NotFoundException(string kind, string id) : Exception($"There is no {kind.Replace('_', ' ')} '{id}'.")
{
    public string Code { get; } = $"{kind}_not_found";
}
