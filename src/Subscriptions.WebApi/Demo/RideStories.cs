using Subscriptions.Application.Lifecycle;
using Subscriptions.Application.Schedules;
using Subscriptions.Application.Wallets;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.WebApi.Demo;

/// <summary>Riders with credit packs, a family's pool, a driver, and a commuter's trip pass.</summary>
internal static class RideStories
{
    public static void Write(Script script)
    {
        script.On(140, async () =>
        {
            await script.JoinAsync("demo-rider-1", "Demo Rider", "customer", "US");
            await script.BuyAsync("demo-rider-1", "rider-monthly");
        });
        for (var week = 21; week <= 52; week += 2)
        {
            var ride = new SpendCreditsCommand("demo-rider-1", Action: "ride_hailing", DistanceKm: 9.5m + (week * 7 % 23), Reference: $"ride-{1000 + week}");
            script.On(7 * week, () => script.SendAsync(ride));
        }

        script.On(350, async () =>
        {
            await script.JoinAsync("demo-family-1", "Demo Parent", "customer", "US");
            await script.JoinAsync("demo-family-2", "Demo Teenager", "customer", "US");
            await script.SendAsync(new AddMemberCommand(await script.BuyAsync("demo-family-1", "family-30"), "demo-family-2", SpendingCap: 40));
            await script.SendAsync(new SpendCreditsCommand("demo-family-2", Action: "ride_share", Reference: "ride-2001"));
            await script.SendAsync(new SpendCreditsCommand("demo-family-1", Action: "delivery", Reference: "parcel-17"));

            await script.JoinAsync("demo-driver-1", "Demo Driver", "driver", "US");
            await script.BuyAsync("demo-driver-1", "driver-30");
            await script.SendAsync(new GrantCreditsCommand("demo-driver-1", 10, Reason: "Welcome bonus"));
        });

        script.On(357, async () =>
        {
            await script.JoinAsync("demo-commuter-1", "Demo Commuter", "customer", "US");
            var route = new RouteInput(new Place(40.6782, -73.9442, "Home"), new Place(40.7549, -73.984, "Office"));
            TripSlot[] slots = [.. Enum.GetValues<Weekday>().Take(5).Select(day => new TripSlot(day, new LocalTime(8, 0)))];
            await script.PayAsync((await script.SendAsync(new StartTripPassCommand("demo-commuter-1", route, slots, "commuter-monthly"))).Subscription.LatestInvoice);
        });
        script.On(Script.Days, async () =>
        {
            foreach (var trip in (await script.SendAsync(new ListTripsQuery { Consistent = true })).Data.Where(trip => trip.Date < script.DateOf(Script.Days)))
                await script.SendAsync(new CloseTripCommand(trip.Id, Completed: true, null));
        });
    }
}
