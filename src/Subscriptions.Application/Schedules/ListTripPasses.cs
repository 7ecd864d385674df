using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

public sealed record ListTripPassesQuery : PagedQuery, IQuery<Page<TripPassDocument>>
{
    public string? CustomerId { get; init; }

    public string? SubscriptionId { get; init; }

    public string? Status { get; init; }
}

internal sealed class ListTripPassesValidator : PagedQueryValidator<ListTripPassesQuery>
{
    public ListTripPassesValidator() => RuleFor(q => q.Status).OneOf(typeof(ScheduleStatus));
}

internal sealed class ListTripPassesHandler(Lists lists, Caller caller) : IRequestHandler<ListTripPassesQuery, Page<TripPassDocument>>
{
    public Task<Page<TripPassDocument>> Handle(ListTripPassesQuery query, CancellationToken ct) => lists.PageAsync(
        TripPassDocument.Model,
        query,
        [Filter.By("customerId", caller.CustomerFilter(query.CustomerId)), Filter.By("subscriptionId", query.SubscriptionId), Filter.By("status", query.Status)],
        ct);
}
