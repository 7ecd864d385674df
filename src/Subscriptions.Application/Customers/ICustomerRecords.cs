using System.Runtime.CompilerServices;

namespace Subscriptions.Application.Customers;

/// <summary>Any kind of record that names its customer, for work that must miss none: export, erasure and the audit.</summary>
public interface ICustomerRecords
{
    /// <summary>In the order of their ids.</summary>
    Task<IReadOnlyList<Aggregate>> ListAsync(Type kind, IReadOnlyList<string> customerIds, string after, int limit, CancellationToken ct);
}

internal static class CustomerRecords
{
    public const int PageSize = 2000;

    public static IReadOnlyList<Type> Kinds { get; } =
        [.. typeof(Aggregate).Assembly.GetExportedTypes().Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(Aggregate)) && type.GetProperty("CustomerId") is not null)];

    public static async IAsyncEnumerable<Aggregate> StreamAsync(
        this ICustomerRecords records, Type kind, IReadOnlyList<string> customerIds, [EnumeratorCancellation] CancellationToken ct)
    {
        for (var after = ""; after is not null;)
        {
            var page = await records.ListAsync(kind, customerIds, after, PageSize, ct);
            foreach (var record in page)
                yield return record;

            after = page.Count == PageSize ? page[^1].Id : null;
        }
    }
}
