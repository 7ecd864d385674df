using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

/// <summary>The ledger across customers.</summary>
public sealed record ListWalletTransactionsQuery : PagedQuery, IQuery<Page<WalletTransactionDocument>>
{
    public string? CustomerId { get; init; }

    public string? SpentBy { get; init; }

    public string? Type { get; init; }

    public string? Reference { get; init; }
}

internal sealed class ListWalletTransactionsValidator : PagedQueryValidator<ListWalletTransactionsQuery>
{
    public ListWalletTransactionsValidator() => RuleFor(q => q.Type).OneOf(typeof(EntryType));
}

internal sealed class ListWalletTransactionsHandler(Lists lists) : IRequestHandler<ListWalletTransactionsQuery, Page<WalletTransactionDocument>>
{
    public Task<Page<WalletTransactionDocument>> Handle(ListWalletTransactionsQuery query, CancellationToken ct) => lists.PageAsync(
        WalletTransactionDocument.Model,
        query,
        [Filter.By("customerId", query.CustomerId), Filter.By("spentBy", query.SpentBy), Filter.By("type", query.Type), Filter.By("reference", query.Reference)],
        ct);
}
