using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

public sealed record ListRefundsQuery : PagedQuery, IQuery<Page<RefundDocument>>
{
    public string? CustomerId { get; init; }

    public string? InvoiceId { get; init; }

    public string? Status { get; init; }
}

internal sealed class ListRefundsValidator : PagedQueryValidator<ListRefundsQuery>
{
    public ListRefundsValidator() => RuleFor(q => q.Status).OneOf(typeof(RefundStatus));
}

internal sealed class ListRefundsHandler(Lists lists, Caller caller) : IRequestHandler<ListRefundsQuery, Page<RefundDocument>>
{
    public Task<Page<RefundDocument>> Handle(ListRefundsQuery query, CancellationToken ct) => lists.PageAsync(
        RefundDocument.Model,
        query,
        [Filter.By("customerId", caller.CustomerFilter(query.CustomerId)), Filter.By("invoiceId", query.InvoiceId), Filter.By("status", query.Status)],
        ct);
}
