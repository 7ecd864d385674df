using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

public sealed record ListTripsQuery : PagedQuery, IQuery<Page<TripDocument>>
{
    public string? TripPassId { get; init; }

    public string? CustomerId { get; init; }

    public string? Date { get; init; }

    public string? Status { get; init; }
}

internal sealed class ListTripsValidator : PagedQueryValidator<ListTripsQuery>
{
    public ListTripsValidator()
    {
        RuleFor(q => q.Status).OneOf(typeof(TripStatus));
        RuleFor(q => q.Date).Date();
    }
}

internal sealed class ListTripsHandler(Lists lists, Caller caller) : IRequestHandler<ListTripsQuery, Page<TripDocument>>
{
    public Task<Page<TripDocument>> Handle(ListTripsQuery query, CancellationToken ct) => lists.PageAsync(
        TripDocument.Model,
        query,
        [Filter.By("tripPassId", query.TripPassId), Filter.By("customerId", caller.CustomerFilter(query.CustomerId)), Filter.By("date", query.Date), Filter.By("status", query.Status)],
        ct);
}
