namespace Subscriptions.Domain.Reports;

/// <summary>What reports count. Each is added up by day and by month as it happens, so no report has to scan anything.</summary>
public enum Figure
{
    NewMrr,
    MrrExpansion,
    MrrReactivation,
    MrrContraction,
    MrrChurn,
    NewCustomers,
    CustomersReactivated,
    CustomersChurned,
    Cancellations,
    Subscriptions,
    TrialsStarted,
    TrialsConverted,
    FreeStarted,
    FreeConverted,
    GraceEntered,
    GraceRecovered,
    GraceLost,
    Invoiced,
    InvoicedTax,
    Credited,
    CreditedTax,
    Collected,
    Refunded,
    PaymentsSucceeded,
    PaymentsFailed,
    Credits,
    Deliveries,
    Trips,
    FeatureUsers,
    Customers,
}

/// <summary>An amount to add to a figure.</summary>
/// <param name="Currency">Null for what has none, such as credits and trips.</param>
/// <param name="Label">Splits the figure, such as by provider or by reason.</param>
public sealed record Fact(Instant At, Currency? Currency, Figure Figure, decimal Value, string? Label = null);
