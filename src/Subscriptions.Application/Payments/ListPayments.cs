using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

public sealed record ListPaymentsQuery : PagedQuery, IQuery<Page<PaymentDocument>>
{
    public string? CustomerId { get; init; }

    public string? InvoiceId { get; init; }

    public string? SubscriptionId { get; init; }

    public string? Status { get; init; }

    public string? Provider { get; init; }

    public string? Reference { get; init; }
}

internal sealed class ListPaymentsValidator : PagedQueryValidator<ListPaymentsQuery>
{
    public ListPaymentsValidator() => RuleFor(q => q.Status).OneOf(typeof(PaymentStatus));
}

internal sealed class ListPaymentsHandler(Lists lists, Caller caller) : IRequestHandler<ListPaymentsQuery, Page<PaymentDocument>>
{
    public Task<Page<PaymentDocument>> Handle(ListPaymentsQuery query, CancellationToken ct) => lists.PageAsync(
        PaymentDocument.Model,
        query,
        [
            Filter.By("customerId", caller.CustomerFilter(query.CustomerId)),
            Filter.By("invoiceId", query.InvoiceId),
            Filter.By("subscriptionId", query.SubscriptionId),
            Filter.By("status", query.Status),
            Filter.By("provider", query.Provider),
            Filter.By("reference", query.Reference),
        ],
        ct);
}
