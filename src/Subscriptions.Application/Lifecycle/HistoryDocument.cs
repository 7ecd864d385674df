using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <summary>A plan and price as they were.</summary>
public sealed record TermsDto(
    string Product, string Plan, int PlanVersion, string Price, int PriceVersion, long Amount, Currency Currency, BillingPeriod Period,
    IReadOnlyDictionary<string, FeatureValue> Features, decimal? Credits, int? MaxMembers, decimal? CommissionPercent);

/// <param name="RecurringAmount">What each period brings in from here on, after lasting discounts and before tax.</param>
public sealed record HistoryDocument(
    string Id, string SubscriptionId, string CustomerId, SubscriptionChange Type, SubscriptionStatus Status, Instant At, Actor Actor, string? Note, string? InvoiceId,
    string? PreviousPrice, Instant? PeriodStart, Instant? PeriodEnd, Instant? GraceEndsAt, long RecurringAmount, TermsDto Terms, IReadOnlyDictionary<string, long> Usage)
{
    public static readonly ReadModel<HistoryEntry, HistoryDocument> Model = new(From)
    {
        Name = "subscriptionHistory",
        Indexes = [["subscriptionId"], ["customerId"], ["type"]],
    };

    private static HistoryDocument From(HistoryEntry entry, CatalogSnapshot catalog)
    {
        var c = entry.Change;
        var (key, _, plan, price) = catalog.Resolve(c.Offer);
        var terms = new TermsDto(
            key.Product, key.Plan, key.PlanVersion, key.Price, key.PriceVersion, price.Amount, price.Currency, price.Period,
            plan.Features ?? new Dictionary<string, FeatureValue>(), plan.Credits, plan.MaxMembers, plan.CommissionPercent);
        return new HistoryDocument(
            entry.Id, c.SubscriptionId, c.CustomerId, c.Change, c.Status, c.At, c.Actor, c.Note, c.InvoiceId,
            c.PreviousOffer?.Price, c.PeriodStart, c.PeriodEnd, c.GraceEndsAt, c.RecurringAmount, terms, entry.Usage);
    }
}
