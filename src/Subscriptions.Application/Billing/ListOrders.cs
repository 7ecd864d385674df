using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Billing;

namespace Subscriptions.Application.Billing;

public sealed record ListOrdersQuery : PagedQuery, IQuery<Page<OrderDto>>
{
    public string? CustomerId { get; init; }

    public string? OrderNumber { get; init; }
}

/// <summary>What was ordered, by its order number. Each order has exactly one invoice, and shares its status.</summary>
public sealed record OrderDto(
    string OrderNumber, string InvoiceId, string CustomerId, string SubscriptionId, InvoiceReason Reason, InvoiceStatus Status, string? Product, string? Plan,
    string? Price, Currency Currency, long Subtotal, long Discount, long Tax, long Total, string? Notes, IReadOnlyDictionary<string, string>? Metadata, Instant CreatedAt);

internal sealed class ListOrdersValidator : PagedQueryValidator<ListOrdersQuery>;

internal sealed class ListOrdersHandler(Lists lists, Caller caller) : IRequestHandler<ListOrdersQuery, Page<OrderDto>>
{
    public async Task<Page<OrderDto>> Handle(ListOrdersQuery query, CancellationToken ct)
    {
        var invoices = await lists.PageAsync(
            InvoiceDocument.Model, query, [Filter.By("customerId", caller.CustomerFilter(query.CustomerId)), Filter.By("orderNumber", query.OrderNumber)], ct);
        return invoices.Select(i => new OrderDto(
            i.OrderNumber!, i.Id, i.CustomerId, i.SubscriptionId, i.Reason, i.Status, i.Product, i.Plan, i.Price, i.Currency, i.Subtotal, i.Discount, i.Tax, i.Total,
            i.Notes, i.Metadata, i.IssuedAt));
    }
}
