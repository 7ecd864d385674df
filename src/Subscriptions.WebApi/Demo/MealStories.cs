using Subscriptions.Application.Schedules;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.WebApi.Demo;

/// <summary>Diners with recurring deliveries, in the last weeks of the year and the weeks ahead.</summary>
internal static class MealStories
{
    private const int Starts = 350;

    public static void Write(Script script)
    {
        script.On(Starts, async () =>
        {
            var lunches = await StartAsync(script, 1, "Thali lunch", DeliveryBilling.Prepaid, new(RecurrenceType.Weekly, [Weekday.Monday, Weekday.Wednesday, Weekday.Friday], Time: new(12, 30)));
            await script.SendAsync(new EditDeliveryDatesCommand(lunches, new TimetableEdit(TimetableAction.Pause, script.DateOf(Script.Days + 7), script.DateOf(Script.Days + 13))));
            await StartAsync(script, 2, "Family dinner", DeliveryBilling.Postpaid, new(RecurrenceType.Weekly, [Weekday.Tuesday, Weekday.Saturday], Time: new(18, 30)));
        });
        script.On(Script.Days - 1, () => StartAsync(script, 3, "Breakfast box", DeliveryBilling.Prepaid, new(RecurrenceType.Daily, Time: new(7, 30)), from: Script.Days));
        script.On(Script.Days, async () =>
        {
            var past = (await script.SendAsync(new ListDeliveriesQuery { Consistent = true })).Data.Where(delivery => delivery.Date < script.DateOf(Script.Days));
            foreach (var (n, delivery) in past.Index())
            {
                await script.SendAsync(new UpdateDeliveryCommand(delivery.Id, DeliveryStatus.Confirmed, $"order-{5000 - n}", $"Van {1 + (n % 2)}"));
                await script.SendAsync(new UpdateDeliveryCommand(delivery.Id, DeliveryStatus.OutForDelivery));
                await script.SendAsync(new UpdateDeliveryCommand(delivery.Id, n == 4 ? DeliveryStatus.Failed : DeliveryStatus.Delivered));
            }
        });
    }

    private static async Task<string> StartAsync(Script script, int n, string meal, DeliveryBilling billing, ScheduleDto schedule, int from = Starts + 1)
    {
        var id = $"demo-diner-{n}";
        await script.JoinAsync(id, $"Demo Diner {n}", "customer", "AU");
        var subscription = await script.SendAsync(new StartDeliveriesCommand(new DeliveryTerms(
            id, "demo-vendor-1", Quantity: n, UnitAmount: 1450, Currency.Of("AUD"), billing, script.DateOf(from), script.DateOf(Script.Days + 41), schedule,
            Address: $"{n} Example Street", Description: meal)));
        await script.PayAsync(subscription.LatestInvoice);
        return subscription.Id;
    }
}
