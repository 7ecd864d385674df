namespace Subscriptions.Application.Common;

public interface IUnitOfWork
{
    /// <summary>Runs the work in a transaction, or in the one already open. After a deadlock it runs again from the start.</summary>
    Task<T> ExecuteAsync<T>(Func<Task<T>> work, CancellationToken ct);

    /// <summary>Handles the events raised so far and writes the changes, without committing. Documents get their numbers here.</summary>
    Task SaveChangesAsync(CancellationToken ct);
}
