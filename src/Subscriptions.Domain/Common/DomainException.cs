namespace Subscriptions.Domain.Common;

/// <summary>A business rule refused the request. The code is part of the public contract.</summary>
public class DomainException(string code, string message, IReadOnlyDictionary<string, object?>? details = null)
    : Exception(message)
{
    public string Code { get; } = code;

    /// <summary>Figures that let a program react without parsing the message.</summary>
    public IReadOnlyDictionary<string, object?>? Details { get; } = details;
}
