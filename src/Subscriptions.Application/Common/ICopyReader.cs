namespace Subscriptions.Application.Common;

/// <summary>Time is played forward on what queries read. Inside a transaction, that must not be what the transaction will save.</summary>
public interface ICopyReader
{
    /// <summary>Whatever the work loads is a copy, as of the last save.</summary>
    Task<T> ReadAsync<T>(Func<Task<T>> work);
}
