using System.Security.Cryptography;
using System.Text;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Transfers;

namespace Subscriptions.Application.Transfers;

public interface IImportLookups
{
    Task<IReadOnlyList<Customer>> ListCustomersAsync(IReadOnlyList<string> ids, CancellationToken ct);

    Task<IReadOnlyList<ImportMark>> ListMarksAsync(IReadOnlyList<string> ids, CancellationToken ct);
}

/// <summary>Marks go by the dates as written, because the instants move when a customer's zone is changed or erased.</summary>
internal static class ImportMarks
{
    public static string? OfPlan(ImportRow row) => row.Plan switch
    {
        null => null,

        // Stripe moves the price and the period on, and it stays the same subscription.
        { Stripe: { } ids } => Hash($"stripe\n{row.CustomerId}\n{ids.Subscription}"),
        var plan => Hash($"plan\n{row.CustomerId}\n{plan.Offer.Key.Price}\n{plan.AsWritten}"),
    };

    /// <summary>Not of the amount: a corrected file must not add a second balance to the first.</summary>
    public static string? OfCredits(ImportRow row) => row.Credits is { } credits ? Hash($"credits\n{row.CustomerId}\n{credits.ExpiryAsWritten}") : null;

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 16);
}
