using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Subscriptions.Application.Billing;
using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <summary>A plan change that has not happened yet.</summary>
/// <param name="At">When a scheduled change happens.</param>
/// <param name="InvoiceId">The invoice whose payment a pending change waits for.</param>
public sealed record ComingChange(string Plan, string Price, Instant? At, string? InvoiceId);

/// <summary>The plan as the subscriber holds it, which may be an older version or no longer on sale.</summary>
public sealed record PlanDetails(
    string ProductName, string Name, string? PriceName, string? Description, string? ImageUrl, IReadOnlyDictionary<string, FeatureValue> Features,
    decimal? Credits, int? MaxMembers, decimal? CommissionPercent, TripAllowance? Trips)
{
    public static PlanDetails Of(SubscriptionDocument s, CatalogSnapshot catalog)
    {
        var (_, product, plan, price) = catalog.Resolve(new OfferKey(s.Product, s.Plan, s.PlanVersion, s.Price, s.PriceVersion));
        return new PlanDetails(
            product.Name, plan.Name, price.Name, plan.Description, plan.ImageUrl, plan.Features ?? new Dictionary<string, FeatureValue>(),
            plan.Credits, plan.MaxMembers, plan.CommissionPercent, plan.Trips);
    }
}

public record SubscriptionDocument
{
    public static readonly ReadModel<Subscription, SubscriptionDocument> Model = new(From)
    {
        Name = "subscriptions",
        Indexes = [["customerId"], ["status"], ["product", "status"], ["price"]],
    };

    public required string Id { get; init; }

    public required string CustomerId { get; init; }

    public required string Product { get; init; }

    public required string Plan { get; init; }

    public required int PlanVersion { get; init; }

    public required string Price { get; init; }

    public required int PriceVersion { get; init; }

    public required long Amount { get; init; }

    public required Currency Currency { get; init; }

    public required BillingPeriod Period { get; init; }

    public required SubscriptionStatus Status { get; init; }

    public required bool AutoRenew { get; init; }

    /// <summary>The provider that renews it. Null when we do.</summary>
    public required string? ManagedBy { get; init; }

    public required string? ProviderSubscriptionId { get; init; }

    public required DateTimeZone TimeZone { get; init; }

    public required Instant? CurrentPeriodStart { get; init; }

    /// <summary>The end of all that is paid for, early renewals included.</summary>
    public required Instant? CurrentPeriodEnd { get; init; }

    public required Instant? GraceEndsAt { get; init; }

    public required int AdminGraceDays { get; init; }

    public required Instant? CancelAt { get; init; }

    public required Cancellation? Cancellation { get; init; }

    public required Instant? PausedAt { get; init; }

    public required Instant? ResumeAt { get; init; }

    public required ComingChange? ScheduledChange { get; init; }

    public required ComingChange? PendingChange { get; init; }

    public required string? Coupon { get; init; }

    public required IReadOnlyList<Member> Members { get; init; }

    /// <summary>Fees on reported sales that the period's end will invoice.</summary>
    public required long AccruedCommission { get; init; }

    public required string? LatestInvoiceId { get; init; }

    public required IReadOnlyDictionary<string, string>? Metadata { get; init; }

    public required Instant CreatedAt { get; init; }

    public required Instant? StartedAt { get; init; }

    public required Instant? EndedAt { get; init; }

    public static SubscriptionDocument From(Subscription s, CatalogSnapshot catalog)
    {
        var price = catalog.Resolve(s.Offer).Price;
        return new()
        {
            Id = s.Id,
            CustomerId = s.CustomerId,
            Product = s.Product,
            Plan = s.Plan,
            PlanVersion = s.PlanVersion,
            Price = s.Price,
            PriceVersion = s.PriceVersion,
            Amount = price.Amount,
            Currency = price.Currency,
            Period = price.Period,
            Status = s.Status,
            AutoRenew = s.AutoRenew,
            ManagedBy = s.ManagedBy,
            ProviderSubscriptionId = s.ProviderSubscriptionId,
            TimeZone = s.TimeZone,
            CurrentPeriodStart = s.CurrentPeriodStart,
            CurrentPeriodEnd = s.CurrentPeriodEnd,
            GraceEndsAt = s.GraceEndsAt,
            AdminGraceDays = s.AdminGraceDays,
            CancelAt = s.CancelAt,
            Cancellation = s.Cancellation,
            PausedAt = s.PausedAt,
            ResumeAt = s.ResumeAt,
            ScheduledChange = s.ScheduledOffer is { } next ? new ComingChange(next.Plan, next.Price, s.CurrentPeriodEnd, null) : null,
            PendingChange = s.IsLive && s.Pending is { } due && due.Offer != s.Offer ? new ComingChange(due.Offer.Plan, due.Offer.Price, null, due.InvoiceId) : null,
            Coupon = s.Discount?.Coupon.Key,
            Members = s.Members,
            AccruedCommission = s.Commission.Where(accrued => accrued.Currency == price.Currency).Sum(accrued => accrued.Fees),
            LatestInvoiceId = s.LatestInvoiceId,
            Metadata = s.Metadata,
            CreatedAt = s.CreatedAt,
            StartedAt = s.StartedAt,
            EndedAt = s.EndedAt,
        };
    }
}

/// <summary>A subscription, with its plan and its latest invoice.</summary>
public sealed record SubscriptionDto : SubscriptionDocument
{
    [JsonConstructor]
    public SubscriptionDto()
    {
    }

    [SetsRequiredMembers]
    public SubscriptionDto(SubscriptionDocument document, InvoiceDto? latestInvoice, CatalogSnapshot catalog)
        : base(document)
    {
        (LatestInvoiceId, LatestInvoice, Checkout) = (latestInvoice?.Id ?? document.LatestInvoiceId, latestInvoice, latestInvoice?.Checkout);
        PlanDetails = PlanDetails.Of(document, catalog);
    }

    [JsonPropertyOrder(1)]
    public required PlanDetails PlanDetails { get; init; }

    /// <summary>Null unless the plan grants credits.</summary>
    [JsonPropertyOrder(1)]
    public SubscriptionCredits? Credits { get; init; }

    [JsonPropertyOrder(1)]
    public Checkout? Checkout { get; init; }

    [JsonPropertyOrder(2)]
    public InvoiceDto? LatestInvoice { get; init; }
}
