namespace Subscriptions.Application.Common;

public sealed class RateLimitedException(string code, string message, Duration retryAfter) : Exception(message)
{
    public string Code { get; } = code;

    public Duration RetryAfter { get; } = retryAfter;
}
