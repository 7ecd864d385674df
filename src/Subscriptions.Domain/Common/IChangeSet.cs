namespace Subscriptions.Domain.Common;

/// <summary>Receives what the domain creates. A command's change set is saved; a preview's is thrown away.</summary>
public interface IChangeSet
{
    /// <summary>A unique id such as <c>inv_…</c>. Later ids sort after earlier ones.</summary>
    string NewId(string prefix);

    void Add(Aggregate aggregate);
}
