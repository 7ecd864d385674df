namespace Subscriptions.Domain.Lifecycle;

/// <summary>What happened to a subscription, when and by whom, with the plan's terms and the usage at that moment.</summary>
public sealed class HistoryEntry : Aggregate, IHoldsPersonalData
{
    private HistoryEntry()
    {
    }

    public string SubscriptionId { get; private init; } = "";

    public string CustomerId { get; private init; } = "";

    /// <summary>Its offer names catalog versions, which never change, so the terms need no copy.</summary>
    public SubscriptionChanged Change { get; private set; } = null!;

    public IReadOnlyDictionary<string, long> Usage { get; private init; } = null!;

    public static HistoryEntry Of(string id, SubscriptionChanged change, IReadOnlyDictionary<string, long> usage) =>
        new() { Id = id, SubscriptionId = change.SubscriptionId, CustomerId = change.CustomerId, Change = change, Usage = usage };

    public void ForgetPersonalData() => Change = Change with { Note = null };
}
