namespace Subscriptions.Application.ReadModels;

public enum Comparison
{
    Equal,
    AtLeast,
    Below,
}

/// <param name="Value">A string, a whole number, a boolean or an instant.</param>
public sealed record Filter(string Field, object Value, Comparison Comparison = Comparison.Equal)
{
    /// <summary>No filter for a value that was not given.</summary>
    public static Filter? By(string field, object? value, Comparison comparison = Comparison.Equal) => value is null ? null : new(field, value, comparison);
}

/// <param name="Before">Only documents at a lower position.</param>
public sealed record DocumentQuery(IReadOnlyList<Filter> Filters, int Limit, string? Before = null);

/// <summary>Both methods throw <see cref="UnavailableException"/> when the store does not answer.</summary>
public interface IReadStore
{
    Task<IReadOnlyList<StoredDocument<T>>> GetAsync<T>(ReadModel<T> model, IReadOnlyCollection<string> ids, CancellationToken ct);

    /// <summary>From the highest position to the lowest.</summary>
    Task<IReadOnlyList<StoredDocument<T>>> FindAsync<T>(ReadModel<T> model, DocumentQuery query, CancellationToken ct);
}

/// <summary>Something that prepares aggregates for projection, such as the sums behind the reports.</summary>
public interface IProjectionFeed
{
    /// <summary>Works through what was waiting when it was called.</summary>
    Task FeedAsync(CancellationToken ct);
}

public interface IProjections
{
    /// <summary>Returns once every write acknowledged before the call is in the read store.</summary>
    Task CatchUpAsync(CancellationToken ct);

    Task<ProjectionStatus> GetStatusAsync(CancellationToken ct);

    /// <summary>Puts the dead letters back in line.</summary>
    Task RetryDeadAsync(CancellationToken ct);
}

/// <param name="LagSeconds">How long the oldest waiting change has waited.</param>
/// <param name="DeadLetters">The first of the changes that failed too often to be tried again by themselves.</param>
public sealed record ProjectionStatus(bool StoreAvailable, int Pending, double LagSeconds, IReadOnlyList<DeadLetter> DeadLetters);

public sealed record DeadLetter(string Type, string Id, string? Error);
