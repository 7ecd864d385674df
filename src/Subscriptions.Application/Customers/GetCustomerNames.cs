using Subscriptions.Application.ReadModels;

namespace Subscriptions.Application.Customers;

/// <summary>The names for a page of rows, in one read. Unknown ids are left out.</summary>
public sealed record GetCustomerNamesQuery(IReadOnlyList<string> Ids) : IQuery<IReadOnlyDictionary<string, string>>;

internal sealed class GetCustomerNamesHandler(Lists lists, Caller caller) : IRequestHandler<GetCustomerNamesQuery, IReadOnlyDictionary<string, string>>
{
    public async Task<IReadOnlyDictionary<string, string>> Handle(GetCustomerNamesQuery query, CancellationToken ct) =>
        (await lists.GetAsync(CustomerDocument.Model, query.Ids.Where(caller.MayReach), ct)).ToDictionary(found => found.Key, found => found.Value.Name);
}
