namespace Subscriptions.Domain.Common;

/// <summary>A rule's answer when it is asked rather than enforced.</summary>
public sealed record Refusal(string Code, string Message)
{
    public DomainException ToException() => new(Code, Message);
}
