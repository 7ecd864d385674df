namespace Subscriptions.Application.Common;

/// <summary>Inside a transaction, changes to what it returns are saved. Outside one it returns copies.</summary>
public interface IRepository<T>
    where T : Aggregate
{
    Task<T?> FindAsync(string id, CancellationToken ct);
}

/// <summary>For what belongs to a customer.</summary>
public interface IOwnedRepository<T> : IRepository<T>
    where T : Aggregate
{
    /// <summary>Reads the owner alone, so that the customer can be locked before the thing itself is loaded.</summary>
    Task<string?> FindOwnerAsync(string id, CancellationToken ct);
}

public static class Repositories
{
    public static async Task<T> GetAsync<T>(this IRepository<T> repository, string id, CancellationToken ct)
        where T : Aggregate => await repository.FindAsync(id, ct) ?? throw NotFound<T>(id);

    /// <summary>What belongs to another customer is as missing as what does not exist.</summary>
    public static async Task<string> GetOwnerAsync<T>(this IOwnedRepository<T> repository, string id, Caller caller, CancellationToken ct)
        where T : Aggregate =>
        InputRules.IsId(id) && await repository.FindOwnerAsync(id, ct) is { } owner && caller.MayReach(owner) ? owner : throw NotFound<T>(id);

    public static async Task<T> GetAsync<T>(this IOwnedRepository<T> repository, string id, Caller caller, CancellationToken ct)
        where T : Aggregate
    {
        await repository.GetOwnerAsync(id, caller, ct);
        return await repository.GetAsync(id, ct);
    }

    private static NotFoundException NotFound<T>(string id) =>
        new(System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(typeof(T).Name), id);
}
