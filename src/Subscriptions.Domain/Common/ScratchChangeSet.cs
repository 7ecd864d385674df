namespace Subscriptions.Domain.Common;

/// <summary>Lets the real domain code run on copies, to answer "what would happen?".</summary>
public sealed class ScratchChangeSet : IChangeSet
{
    private readonly List<Aggregate> _added = [];
    private int _lastId;

    public IReadOnlyList<Aggregate> Added => _added;

    public string NewId(string prefix) => $"{prefix}_preview{++_lastId:D6}";

    public void Add(Aggregate aggregate) => _added.Add(aggregate);
}
