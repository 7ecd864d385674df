using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>What a webhook says, in our own words. Applying it twice, or out of order, does no harm.</summary>
public abstract record ProviderNews;

/// <summary>The ways to find our payment. Only what our own server gave the provider may go in <paramref name="PaymentId"/>.</summary>
public sealed record PaymentClues(string? ProviderReference = null, string? ProviderPaymentId = null, string? PaymentId = null);

public sealed record PaymentNews(PaymentClues Clues, PaymentOutcome Outcome) : ProviderNews;

/// <summary>The customer has agreed to pay, and the money waits to be captured.</summary>
public sealed record ApprovalNews(PaymentClues Clues) : ProviderNews;

/// <summary>Something happened to a payment, and the provider has to be asked what.</summary>
public sealed record PaymentHint(PaymentClues Clues) : ProviderNews;

/// <summary>News of money that was taken earlier.</summary>
public abstract record AfterSaleNews(string ProviderPaymentId) : ProviderNews;

/// <param name="RefundId">Ours, if we asked for the refund.</param>
public sealed record RefundNews(string ProviderPaymentId, string? RefundId, Money? Amount, RefundOutcome Outcome) : AfterSaleNews(ProviderPaymentId);

/// <param name="LossTakesMoney">False where the provider reports the chargeback as a refund of its own.</param>
public sealed record DisputeNews(string ProviderPaymentId, string ProviderDisputeId, DisputeStatus Status, Money? Amount, string? Reason, bool LossTakesMoney = true)
    : AfterSaleNews(ProviderPaymentId);

public sealed record CardSavedNews(string ProviderCustomerId, ProviderMethod Method, Instant BegunAt) : ProviderNews;

public sealed record CardRemovedNews(string ProviderCustomerId, string Token) : ProviderNews;

public sealed record SubscriptionNews(string ProviderSubscriptionId) : ProviderNews;
