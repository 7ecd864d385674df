using System.Text.Json;
using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications;

/// <param name="Actor">Whose request it happened in.</param>
public sealed record EventDocument(string Id, string Type, string? CustomerId, Actor Actor, JsonElement Data, Instant CreatedAt)
{
    public static readonly ReadModel<EventRecord, EventDocument> Model = new((record, _) => From(record))
    {
        Name = "events",
        Indexes = [["customerId"], ["type"]],
    };

    public static EventDocument From(EventRecord e) => new(e.Id, e.Type, e.CustomerId, e.Actor, JsonElement.Parse(e.Data), e.CreatedAt);
}

public sealed record ListEventsQuery : PagedQuery, IQuery<Page<EventDocument>>
{
    public string? CustomerId { get; init; }

    public string? Type { get; init; }
}

internal sealed class ListEventsValidator : PagedQueryValidator<ListEventsQuery>;

internal sealed class ListEventsHandler(Lists lists) : IRequestHandler<ListEventsQuery, Page<EventDocument>>
{
    public Task<Page<EventDocument>> Handle(ListEventsQuery query, CancellationToken ct) =>
        lists.PageAsync(EventDocument.Model, query, [Filter.By("customerId", query.CustomerId), Filter.By("type", query.Type)], ct);
}
