using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Billing;

namespace Subscriptions.Application.Billing;

public sealed record ListInvoicesQuery : PagedQuery, IQuery<Page<InvoiceDto>>
{
    public string? CustomerId { get; init; }

    public string? SubscriptionId { get; init; }

    public string? Status { get; init; }

    public string? Number { get; init; }
}

internal sealed class ListInvoicesValidator : PagedQueryValidator<ListInvoicesQuery>
{
    public ListInvoicesValidator() => RuleFor(q => q.Status).OneOf(typeof(InvoiceStatus));
}

internal sealed class ListInvoicesHandler(Lists lists, PayLinks links, Caller caller) : IRequestHandler<ListInvoicesQuery, Page<InvoiceDto>>
{
    public async Task<Page<InvoiceDto>> Handle(ListInvoicesQuery query, CancellationToken ct)
    {
        Filter?[] filters =
        [
            Filter.By("customerId", caller.CustomerFilter(query.CustomerId)),
            Filter.By("subscriptionId", query.SubscriptionId),
            Filter.By("status", query.Status),
            Filter.By("number", query.Number),
        ];
        return (await lists.PageAsync(InvoiceDocument.Model, query, filters, ct)).Select(links.Present);
    }
}
