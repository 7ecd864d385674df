namespace Subscriptions.Domain.Wallets;

public sealed record WalletEntryBooked(
    string CustomerId, string TransactionId, EntryType Type, EntryCause Cause, decimal Amount, decimal BalanceAfter, string? SpentBy, string? Reference, Instant At)
    : DomainEvent(CustomerId, At)
{
    public override string PublicName() => $"wallet.{Type.ToSnakeCase()}";
}

public sealed record WalletRanLow(string CustomerId, decimal Balance, decimal LowBalance, Instant At) : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "wallet.low_balance";
}

public sealed record CreditsExpiring(string CustomerId, string LotId, decimal Credits, Instant ExpiresAt, Instant At) : DomainEvent(CustomerId, At)
{
    public override string PublicName() => "wallet.credits_expiring";
}
