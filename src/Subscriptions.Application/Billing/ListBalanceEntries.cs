using Subscriptions.Application.Customers;
using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Billing;

namespace Subscriptions.Application.Billing;

public sealed record BalanceEntryDocument(
    string Id, string CustomerId, Currency Currency, long Amount, long BalanceAfter, BalanceReason Reason, string? Reference, string? Note, Instant CreatedAt)
{
    public static readonly ReadModel<BalanceEntry, BalanceEntryDocument> Model =
        new((e, _) => new(e.Id, e.CustomerId, e.Currency, e.Amount, e.BalanceAfter, e.Reason, e.Reference, e.Note, e.CreatedAt))
        {
            Name = "balanceEntries",
            Indexes = [["customerId"]],
        };
}

public sealed record ListBalanceEntriesQuery : PagedQuery, IQuery<Page<BalanceEntryDocument>>
{
    public required string Id { get; init; }
}

internal sealed class ListBalanceEntriesValidator : PagedQueryValidator<ListBalanceEntriesQuery>;

internal sealed class ListBalanceEntriesHandler(ICustomerRepository customers, Lists lists, Caller caller)
    : IRequestHandler<ListBalanceEntriesQuery, Page<BalanceEntryDocument>>
{
    public async Task<Page<BalanceEntryDocument>> Handle(ListBalanceEntriesQuery query, CancellationToken ct)
    {
        var customer = await customers.GetAsync(caller.Customer(query.Id), ct);
        return await lists.PageAsync(BalanceEntryDocument.Model, query, [new Filter("customerId", customer.Id)], ct);
    }
}
