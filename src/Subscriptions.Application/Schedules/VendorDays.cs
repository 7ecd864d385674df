using System.Runtime.CompilerServices;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

/// <param name="DeliveryId">Null for one that is planned and not created yet.</param>
/// <param name="Status">The delivery's, or <c>planned</c>.</param>
public sealed record ManifestLine(
    string SubscriptionId, string? DeliveryId, string CustomerId, LocalDate Date, LocalTime Time, int Quantity, string? Description, string? Address, string Status, string? Courier);

/// <summary>What a vendor has to make: the deliveries that exist, and those that the schedules will create.</summary>
internal sealed class VendorDays(IDeliverySubscriptionRepository subscriptions, IDeliveryRepository deliveries, Clock clock)
{
    private const int BatchSize = 500;

    /// <summary>In the order of the subscriptions' ids, a batch at a time.</summary>
    public async IAsyncEnumerable<ManifestLine> ListAsync(
        string vendorId, LocalDate from, LocalDate to, string after, [EnumeratorCancellation] CancellationToken ct)
    {
        while (await subscriptions.ListOfVendorAsync(vendorId, from, after, BatchSize, ct) is [.., var last] batch)
        {
            var created = (await deliveries.ListAsync([.. batch.Select(subscription => subscription.Id)], from, to, ct)).ToLookup(delivery => delivery.ScheduleId);
            foreach (var line in batch.SelectMany(subscription => LinesOf(subscription, [.. created[subscription.Id]], from, to)))
                yield return line;

            after = last.Id;
        }
    }

    private IEnumerable<ManifestLine> LinesOf(DeliverySubscription s, List<Delivery> created, LocalDate from, LocalDate to) =>
    [
        .. created.Where(d => d.Status is not (DeliveryStatus.Canceled or DeliveryStatus.Missed))
            .Select(d => new ManifestLine(s.Id, d.Id, s.CustomerId, d.Date, d.Time, d.Quantity, s.Description, d.Address, d.Status.ToSnakeCase(), d.Courier)),
        .. s.Planned(to, clock.Now).Where(local => local.Date >= LocalDate.Max(from, clock.Now.DateIn(s.TimeZone)) && !created.Exists(d => d.Date == local.Date))
            .Select(local => new ManifestLine(s.Id, null, s.CustomerId, local.Date, local.TimeOfDay, s.Quantity, s.Description, s.Address, "planned", null)),
    ];
}
