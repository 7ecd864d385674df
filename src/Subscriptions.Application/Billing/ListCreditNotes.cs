using Subscriptions.Application.ReadModels;

namespace Subscriptions.Application.Billing;

public sealed record ListCreditNotesQuery : PagedQuery, IQuery<Page<CreditNoteDocument>>
{
    public string? CustomerId { get; init; }

    public string? InvoiceId { get; init; }

    public string? SubscriptionId { get; init; }
}

internal sealed class ListCreditNotesValidator : PagedQueryValidator<ListCreditNotesQuery>;

internal sealed class ListCreditNotesHandler(Lists lists, Caller caller) : IRequestHandler<ListCreditNotesQuery, Page<CreditNoteDocument>>
{
    public Task<Page<CreditNoteDocument>> Handle(ListCreditNotesQuery query, CancellationToken ct) => lists.PageAsync(
        CreditNoteDocument.Model,
        query,
        [Filter.By("customerId", caller.CustomerFilter(query.CustomerId)), Filter.By("invoiceId", query.InvoiceId), Filter.By("subscriptionId", query.SubscriptionId)],
        ct);
}
