namespace Subscriptions.Domain.Catalog;

public enum FeatureKind
{
    /// <summary>On or off.</summary>
    Toggle,

    /// <summary>A text, such as a level of data visibility.</summary>
    Value,

    /// <summary>A count that goes up and down and never resets.</summary>
    Limit,

    /// <summary>A count that resets.</summary>
    Quota,
}

/// <param name="Reset">How often a quota resets. Without it, each billing period.</param>
/// <param name="Public">Stays allowed after the subscription ends.</param>
public sealed record Feature(
    string Key, FeatureKind Kind, string? Name = null, string? Description = null, BillingPeriod? Reset = null, bool Public = false)
{
    public bool IsCounted => Kind is FeatureKind.Limit or FeatureKind.Quota;

    public bool Accepts(FeatureValue value) => !value.IsGranted || Kind switch
    {
        FeatureKind.Toggle => value.Switch == true,
        FeatureKind.Value => value.Text is { Length: > 0 and <= FeatureValue.MaxTextLength } text && !text.Any(char.IsControl),
        _ => value.Number is >= 0 and <= FeatureValue.MaxNumber || value.Text == FeatureValue.Unlimited,
    };
}
