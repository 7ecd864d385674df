using Subscriptions.Application.Customers;
using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

/// <summary>One wallet's ledger, with what members spent of it.</summary>
public sealed record ListLedgerQuery : PagedQuery, IQuery<Page<WalletTransactionDocument>>
{
    public required string Id { get; init; }

    public string? Type { get; init; }

    public string? SpentBy { get; init; }
}

internal sealed class ListLedgerValidator : PagedQueryValidator<ListLedgerQuery>
{
    public ListLedgerValidator() => RuleFor(q => q.Type).OneOf(typeof(EntryType));
}

internal sealed class ListLedgerHandler(ICustomerRepository customers, Lists lists, Caller caller) : IRequestHandler<ListLedgerQuery, Page<WalletTransactionDocument>>
{
    public async Task<Page<WalletTransactionDocument>> Handle(ListLedgerQuery query, CancellationToken ct)
    {
        var customer = await customers.GetAsync(caller.Customer(query.Id), ct);
        return await lists.PageAsync(
            WalletTransactionDocument.Model, query, [new Filter("customerId", customer.Id), Filter.By("type", query.Type), Filter.By("spentBy", query.SpentBy)], ct);
    }
}
