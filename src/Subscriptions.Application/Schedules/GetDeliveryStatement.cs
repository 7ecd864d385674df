using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

public sealed record GetDeliveryStatementQuery(string Id) : IQuery<DeliveryStatement>;

public enum StatementEntryType
{
    Billed,
    Voided,
    Paid,
    Credited,
    Refunded,
}

/// <param name="Id">The invoice, credit note or refund.</param>
/// <param name="By">Who issued a credit note.</param>
public sealed record StatementEntry(StatementEntryType Type, string Id, long Amount, Instant At, string? Number = null, string? Reason = null, Actor? By = null);

/// <summary>A delivery subscription's money, tax included, and the audit trail behind each sum, oldest first.</summary>
/// <param name="Billed">Without voided invoices.</param>
/// <param name="Delivered">Prepaid only: what the delivered ones were bought for.</param>
/// <param name="Refunded">What went back through this subscription's payments, from a credit note or from the balance.</param>
/// <param name="OpenDeliveries">Created, and neither delivered nor given up yet.</param>
public sealed record DeliveryStatement(
    string SubscriptionId, Currency Currency, long Billed, long Paid, long? Delivered, long Credited, long Refunded, int DeliveredCount, int OpenDeliveries,
    IReadOnlyList<StatementEntry> Entries);

internal sealed class GetDeliveryStatementHandler(IDeliverySubscriptionRepository subscriptions, Caller caller) : IRequestHandler<GetDeliveryStatementQuery, DeliveryStatement>
{
    public async Task<DeliveryStatement> Handle(GetDeliveryStatementQuery query, CancellationToken ct)
    {
        var s = await subscriptions.GetAsync(query.Id, caller, ct);
        var entries = await subscriptions.ListStatementAsync(s.Id, ct);
        long Sum(StatementEntryType type) => entries.Where(entry => entry.Type == type).Sum(entry => entry.Amount);

        return new DeliveryStatement(
            s.Id, s.Currency, Sum(StatementEntryType.Billed) - Sum(StatementEntryType.Voided), Sum(StatementEntryType.Paid),
            s.Billing == DeliveryBilling.Prepaid ? s.DeliveredValue : null, Sum(StatementEntryType.Credited), Sum(StatementEntryType.Refunded),
            s.DeliveredCount, s.OpenDeliveries, [.. entries.OrderBy(entry => entry.At).ThenBy(entry => entry.Type).ThenBy(entry => entry.Id, StringComparer.Ordinal)]);
    }
}
