using System.Diagnostics.CodeAnalysis;

namespace Subscriptions.Domain.Common;

/// <summary>A rule's answer when it is asked rather than enforced.</summary>
public sealed record Refusal(string Code, string Message)
{
    [DoesNotReturn]
    public void Throw() => throw new DomainException(Code, Message);
}
