namespace Subscriptions.Application.Common;

/// <summary>Something that we depend on did not answer. The same request may work later.</summary>
public class UnavailableException(string code, string message, Exception? cause = null) : Exception(message, cause)
{
    public string Code { get; } = code;
}

public interface IOutageDetector
{
    /// <summary>Whether the error means that the write database is unreachable or overloaded, rather than that we have a bug.</summary>
    bool IsOutage(Exception error);
}
