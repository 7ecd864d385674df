namespace Subscriptions.Scenario.Tests.Simulation;

/// <summary>A made-up customer of one preset, who does one random thing with their plans and invoices at a time.</summary>
internal sealed class Person(World world, int number)
{
    public static readonly string[] Presets = ["saas", "dining", "cafe", "meal-delivery", "mobility"];

    private static readonly string[][] Prices =
    [
        ["saas-free", "saas-starter-monthly", "saas-business-monthly", "saas-business-yearly", "saas-enterprise-monthly"],
        ["basic-180", "premium-180", "premium-365", "enterprise-180"],
        ["cafe-monthly", "cafe-quarterly", "cafe-pro-monthly"],
        ["vendor-trial", "vendor-commission-monthly", "vendor-standard-monthly", "vendor-pro-monthly", "vendor-pro-yearly"],
        ["rider-30", "rider-monthly", "family-30", "corporate-monthly"],
    ];

    private readonly List<string> _subscriptions = [];
    private readonly List<string> _invoices = [];

    public string Id { get; } = $"c{number}";

    public string Preset { get; } = Presets[number % Presets.Length];

    private string AnyPrice => world.Pick(Prices[number % Presets.Length]);

    public Task Join() => world.Write(
        "join",
        $"customers/{Id}",
        new
        {
            name = $"Customer {number}",
            type = Preset == "meal-delivery" ? "vendor" : null,
            country = world.Pick("US", "IN", "AU"),
            timeZone = world.Pick("UTC", "America/New_York", "Australia/Sydney"),
        },
        HttpMethod.Put);

    public async Task Act()
    {
        var subscription = _subscriptions is [.., var latest] ? await world.Api.Subscription(latest) : null;
        if (subscription is null || subscription["status"] is "canceled" or "expired" || world.Chance(5))
        {
            await Follow(await world.Write("subscribe", "subscriptions", new { customerId = Id, price = AnyPrice }));
        }
        else if (subscription.At("latestInvoice.status").Text == "\"open\"" && world.Chance(70))
        {
            await Pay(subscription["latestInvoice.id"]);
        }
        else
        {
            Remember(subscription);
            await (world.Chance(65) || _invoices is [] ? Manage(subscription) : Settle(world.Pick([.. _invoices.TakeLast(3)])));
        }
    }

    /// <summary>Keeps track of what an answer holds, and mostly pays what it asks for.</summary>
    public async Task Follow(Reply reply)
    {
        if (reply.Status >= 300)
            return;

        Remember(reply);
        if (reply.At("latestInvoice.status").Text == "\"open\"" && world.Chance(80))
            await Pay(reply["latestInvoice.id"]);
    }

    private void Remember(Reply reply)
    {
        if (reply.At("price").Json is not null && !_subscriptions.Contains(reply.Id))
            _subscriptions.Add(reply.Id);
        if (reply.At("latestInvoice.id").Json is not null && !_invoices.Contains(reply["latestInvoice.id"]))
            _invoices.Add(reply["latestInvoice.id"]);
    }

    private async Task Manage(Reply subscription)
    {
        var (action, body) = world.Pick<(string, object?)>(
            ("change", new { price = AnyPrice }),
            ("change", new { price = AnyPrice, when = "now" }),
            ("change", new { price = AnyPrice, when = "period_end" }),
            ("cancel", new { when = "period_end" }),
            ("cancel", new { when = "now", unused = world.Pick(null, "credit", "refund") }),
            ("renew", null),
            ("pause", new { until = (world.Now + NodaTime.Duration.FromDays(world.Dice.Next(1, 40))).ToString() }),
            ("resume", null),
            ("resume", null),
            ("auto-renew", new { autoRenew = world.Chance(70) }),
            ("grace", new { addDays = 5 }));
        await Follow(await world.Write(action, $"subscriptions/{subscription.Id}/{action}", body));
    }

    private async Task Pay(string invoiceId)
    {
        if (world.Chance(20))
        {
            await PayOffline(invoiceId);
            return;
        }

        var checkout = await world.Write("checkout", $"invoices/{invoiceId}/checkout", new { provider = Bank.ProviderName });

        // While the bank's page is open, the invoice may be paid another way, or voided.
        if (world.Chance(10))
            await Settle(invoiceId);
        if (checkout.Status < 300 && world.Chance(90))
            world.Bank.Pay(checkout["providerReference"]);
    }

    private Task<Reply> PayOffline(string invoiceId) => world.WriteOnce("pay offline", $"invoices/{invoiceId}/payments", reference => new { method = "bank_transfer", reference });

    private async Task Settle(string invoiceId)
    {
        var (path, currency) = ($"invoices/{invoiceId}", (await world.Api.Get($"invoices/{invoiceId}"))["currency"]);
        var amount = world.Pick<long?>(null, world.Dice.Next(1, 2000));
        await (world.Dice.Next(7) switch
        {
            0 => PayOffline(invoiceId),
            1 => world.Write("charge", $"{path}/charge"),
            2 => world.Write("void", $"{path}/void"),
            3 => world.Write("credit", $"{path}/credit-notes", new { amount }),
            4 => world.Write("pay out", $"customers/{Id}/balance/refunds", new { currency }),
            5 => world.Write("adjust", $"customers/{Id}/balance/adjustments", new { amount = world.Pick(-700, 300, 5000), currency, reason = "Goodwill" }),
            _ => world.Write("refund", $"{path}/refunds", new { amount }),
        });
    }
}
