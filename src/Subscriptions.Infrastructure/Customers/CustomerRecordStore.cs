using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Customers;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Customers;

internal sealed class CustomerRecordStore(Session session) : ICustomerRecords
{
    private static readonly MethodInfo Typed = typeof(CustomerRecordStore).GetMethod(nameof(ListOfAsync), BindingFlags.Instance | BindingFlags.NonPublic)!;

    public Task<IReadOnlyList<Aggregate>> ListAsync(Type kind, IReadOnlyList<string> customerIds, string after, int limit, CancellationToken ct) =>
        (Task<IReadOnlyList<Aggregate>>)Typed.MakeGenericMethod(kind).Invoke(this, [customerIds, after, limit, ct])!;

    private async Task<IReadOnlyList<Aggregate>> ListOfAsync<T>(IReadOnlyList<string> customerIds, string after, int limit, CancellationToken ct)
        where T : Aggregate =>
        await session.Set<T>().Where(row => customerIds.Contains(EF.Property<string>(row, "CustomerId"))).After(after).Take(limit).ToListAsync(ct);
}
