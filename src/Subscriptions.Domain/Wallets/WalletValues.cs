namespace Subscriptions.Domain.Wallets;

/// <param name="LowBalance">An event is raised when a wallet falls below it, unless the wallet has a threshold of its own.</param>
/// <param name="ExpiryWarning">How long before a lot expires an event says so.</param>
public sealed record WalletPolicy(decimal LowBalance, Duration ExpiryWarning);

/// <summary>The credits that one entry or hold takes from, or gives to, one lot.</summary>
public sealed record Draw(string LotId, string OwnerId, decimal Credits);

/// <summary>Credits of a lot that a hold keeps from others.</summary>
public sealed record Reservation(string HoldId, string CustomerId, decimal Credits, Instant ExpiresAt);

public sealed record MemberSpending(string CustomerId, decimal Credits);

/// <summary>What an entry says about itself.</summary>
/// <param name="Reference">The caller's own id for the order or ride, or ours for what caused the entry.</param>
/// <param name="Rule">The credit rule that priced it.</param>
public sealed record Memo(string? Reference = null, string? Reason = null, string? Rule = null);

/// <summary>Where a lot comes from, when it was bought rather than granted.</summary>
public sealed record LotOrigin(string SubscriptionId, string? InvoiceId);
