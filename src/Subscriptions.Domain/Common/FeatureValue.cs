namespace Subscriptions.Domain.Common;

/// <summary>What a plan gives of a feature: a switch, a number or a text. Exactly one is set.</summary>
public sealed record FeatureValue(bool? Switch = null, long? Number = null, string? Text = null)
{
    public const string Unlimited = "unlimited";
    public const long MaxNumber = 1_000_000_000_000;
    public const int MaxTextLength = 500;

    /// <summary><c>false</c> withholds a feature of any kind.</summary>
    public bool IsGranted => Switch != false;
}
