using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

public sealed record DisputeDocument(
    string Id, string CustomerId, string PaymentId, string InvoiceId, string Provider, string ProviderDisputeId, DisputeStatus Status, long Amount, Currency Currency,
    string? Reason, Instant OpenedAt, Instant? ClosedAt)
{
    public static readonly ReadModel<Dispute, DisputeDocument> Model = new((d, _) =>
        new(d.Id, d.CustomerId, d.PaymentId, d.InvoiceId, d.Provider, d.ProviderDisputeId, d.Status, d.Amount, d.Currency, d.Reason, d.OpenedAt, d.ClosedAt))
    {
        Name = "disputes",
        Indexes = [["customerId"], ["status"]],
    };
}

public sealed record ListDisputesQuery : PagedQuery, IQuery<Page<DisputeDocument>>
{
    public string? CustomerId { get; init; }

    public string? Status { get; init; }
}

internal sealed class ListDisputesValidator : PagedQueryValidator<ListDisputesQuery>
{
    public ListDisputesValidator() => RuleFor(q => q.Status).OneOf(typeof(DisputeStatus));
}

internal sealed class ListDisputesHandler(Lists lists) : IRequestHandler<ListDisputesQuery, Page<DisputeDocument>>
{
    public Task<Page<DisputeDocument>> Handle(ListDisputesQuery query, CancellationToken ct) =>
        lists.PageAsync(DisputeDocument.Model, query, [Filter.By("customerId", query.CustomerId), Filter.By("status", query.Status)], ct);
}
