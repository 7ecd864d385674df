namespace Subscriptions.Scenario.Tests.Simulation;

/// <summary>What a customer does with what they have bought: usage, sales, credits, deliveries and trips.</summary>
internal sealed class Errands(World world, Person person, IReadOnlyList<Person> everyone)
{
    private readonly List<string> _spends = [];
    private Reply? _schedule;

    private string Wallet => $"customers/{person.Id}/wallet";

    private decimal AnyCredits => world.Dice.Next(1, 2000) / 100m;

    public Task Run() => person.Preset switch
    {
        "mobility" => world.Chance(75) ? UseCredits() : Commute(),
        "meal-delivery" when world.Chance(40) =>
            world.WriteOnce("sale", "sales", reference => new { customerId = person.Id, reference, amount = world.Dice.Next(500, 9000), currency = "AUD" }),
        "meal-delivery" => Dine(),
        _ => world.Write("consume", $"customers/{person.Id}/entitlements/{world.Pick("reports", person.Preset == "saas" ? "seats" : "members")}/consume"),
    };

    private string Day(int fromToday) => (world.Now + Duration.FromDays(fromToday)).ToString()[..10];

    private async Task UseCredits()
    {
        switch (world.Dice.Next(7))
        {
            case 0:
                var expiresAt = (world.Now + Duration.FromDays(world.Dice.Next(1, 90))).ToString();
                await world.WriteOnce("grant", $"{Wallet}/grants", reference => new { credits = AnyCredits * 5, expiresAt, reference });
                break;
            case 1 when _spends is [_, ..]:
                await world.Write("refund credits", $"{Wallet}/refunds", new { transactionId = world.Pick(_spends) });
                break;
            case 2:
                var hold = await world.Write("hold", $"{Wallet}/holds", new { credits = AnyCredits });
                if (hold.Status < 300 && world.Pick("capture", "release", null) is { } end)
                    await world.Write(end, $"{Wallet}/holds/{hold.Id}/{end}");
                break;
            case 3 when !world.ReadStore.IsDown && await world.Api.List($"subscriptions?customerId={person.Id}") is [.., var newest]:
                var member = world.Pick([.. everyone.Where(other => other.Preset == person.Preset)]);
                await world.Write("share", $"subscriptions/{newest.Id}/members", new { customerId = member.Id });
                break;
            default:
                if (await world.WriteOnce("spend", $"{Wallet}/spends", reference => new { credits = AnyCredits, reference }) is { Status: < 300 } spend)
                    _spends.Add(spend.Id);
                break;
        }
    }

    private async Task Dine()
    {
        if (_schedule is null || string.CompareOrdinal(_schedule["endDate"], Day(0)) < 0)
        {
            var schedule = new { type = "weekly", days = new[] { "monday", "thursday" }, time = "12:00" };
            var terms = new { customerId = person.Id, vendorId = "kitchen", quantity = 2, unitAmount = 777, currency = "AUD", billing = world.Pick("prepaid", "postpaid"), startDate = Day(2), endDate = Day(45), schedule };
            _schedule = (await world.Write("order deliveries", "delivery-subscriptions", terms)).Succeeded();
            await person.Follow(_schedule);
        }
        else if (world.Chance(40))
        {
            await EditDates($"delivery-subscriptions/{_schedule.Id}", world.Chance(15) ? "cancel" : null);
        }
        else if (!world.ReadStore.IsDown)
        {
            foreach (var delivery in await world.Api.List($"deliveries?customerId={person.Id}&status=pending"))
            {
                foreach (var status in world.Pick<string[]>(["canceled"], ["confirmed", "out_for_delivery", "failed"], ["confirmed", "out_for_delivery", "delivered"]))
                    await world.Write(status, $"deliveries/{delivery.Id}/status", new { status });
            }
        }
    }

    private async Task Commute()
    {
        if (_schedule is null)
        {
            var route = new { pickup = new { latitude = 52.52, longitude = 13.4 }, dropoff = new { latitude = 52.5, longitude = 13.3 } };
            var slots = new[] { new { day = "tuesday", time = "08:00" }, new { day = "tuesday", time = "17:00" } };
            _schedule = (await world.Write("buy pass", "trip-passes", new { customerId = person.Id, price = "commuter-monthly", route, slots })).Succeeded();
            await person.Follow(await world.Api.Subscription(_schedule["subscriptionId"]));
        }
        else if (!world.ReadStore.IsDown && await world.Api.List($"trips?tripPassId={_schedule.Id}") is [.., var trip] && world.Chance(60))
        {
            await world.Write("close trip", $"trips/{trip.Id}/{world.Pick("complete", "cancel")}");
        }
        else
        {
            await EditDates($"trip-passes/{_schedule.Id}", null);
        }
    }

    private Task<Reply> EditDates(string path, string? action)
    {
        var day = world.Dice.Next(1, 10);
        return (action ?? world.Pick("pauses", "skips", "resume")) switch
        {
            "pauses" => world.Write("pause dates", $"{path}/pauses", new { from = Day(day), to = Day(day + 8) }),
            "skips" => world.Write("skip", $"{path}/skips", new { date = Day(day) }),
            var other => world.Write($"{other} dates", $"{path}/{other}"),
        };
    }
}
