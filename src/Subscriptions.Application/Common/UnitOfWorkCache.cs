namespace Subscriptions.Application.Common;

/// <summary>What the current transaction has already read. It is emptied whenever one begins or ends.</summary>
public sealed class UnitOfWorkCache
{
    private Dictionary<(Type, string), object>? _items;

    public Instant? Now { get; set; }

    /// <summary>The first customer that the transaction locked.</summary>
    public string? CustomerId { get; set; }

    public T? Find<T>(string key)
        where T : class => (T?)_items?.GetValueOrDefault((typeof(T), key));

    public T Keep<T>(string key, T item)
        where T : class => (T)((_items ??= [])[(typeof(T), key)] = item);

    public void Clear() => (_items, Now, CustomerId) = (null, null, null);
}
