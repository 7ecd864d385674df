using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Alerts;

namespace Subscriptions.Application.Alerts;

public sealed record ListAlertsQuery : PagedQuery, IQuery<Page<AlertDocument>>
{
    public string? Kind { get; init; }

    public string? CustomerId { get; init; }

    public bool? Acknowledged { get; init; }
}

internal sealed class ListAlertsValidator : PagedQueryValidator<ListAlertsQuery>
{
    public ListAlertsValidator() => RuleFor(q => q.Kind).OneOf(typeof(AlertKind));
}

internal sealed class ListAlertsHandler(Lists lists) : IRequestHandler<ListAlertsQuery, Page<AlertDocument>>
{
    public Task<Page<AlertDocument>> Handle(ListAlertsQuery query, CancellationToken ct) => lists.PageAsync(
        AlertDocument.Model, query, [Filter.By("kind", query.Kind), Filter.By("customerId", query.CustomerId), Filter.By("acknowledged", query.Acknowledged)], ct);
}
