using Subscriptions.Application.Billing;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <param name="Steps">How many steps to look ahead.</param>
/// <param name="AssumePaid">False shows what happens if no invoice is paid.</param>
public sealed record GetForecastQuery(string Id, int? Steps = null, bool? AssumePaid = null) : IQuery<SubscriptionForecast>;

public sealed record SubscriptionForecast(string SubscriptionId, bool AssumePaid, IReadOnlyList<ForecastStepDto> Steps);

/// <summary>The subscription just after an instant at which something happens, and the invoices issued then.</summary>
public sealed record ForecastStepDto(Instant At, SubscriptionStatus Status, string Plan, string Price, Instant? CurrentPeriodEnd, IReadOnlyList<InvoiceDto> Invoices);

internal sealed class GetForecastValidator : AbstractValidator<GetForecastQuery>
{
    public GetForecastValidator() => RuleFor(q => q.Steps).Between(1, 60);
}

internal sealed class GetForecastHandler(SubscriberCopies copies, PayLinks links, Clock clock) : IRequestHandler<GetForecastQuery, SubscriptionForecast>
{
    public async Task<SubscriptionForecast> Handle(GetForecastQuery query, CancellationToken ct)
    {
        var (copy, subscription) = await copies.LoadSubscriptionAsync(query.Id, ct);
        var assumePaid = query.AssumePaid ?? true;
        var steps = Forecast.Of(copy.Subscriber, subscription, copy.Scratch, assumePaid, clock.Now).Take(query.Steps ?? 12)
            .Select(step => new ForecastStepDto(step.At, step.Status, step.Offer.Plan, step.Offer.Price, step.PeriodEnd, [.. step.Invoices.Select(links.Present)]));
        return new SubscriptionForecast(subscription.Id, assumePaid, [.. steps]);
    }
}
