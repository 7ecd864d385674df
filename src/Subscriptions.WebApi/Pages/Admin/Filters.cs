using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

/// <summary>Filters that many lists have.</summary>
internal static class Filters
{
    public static Field Customer { get; } = new("customerId", "Customer id");

    public static Field Status<T>()
        where T : struct, Enum => Field.Choice<T>("status", "Status").Or("Any");

    public static string? CustomerId(this Visit visit) => visit.Query(Customer.Name);

    public static string? Status(this Visit visit) => visit.Query("status");
}
