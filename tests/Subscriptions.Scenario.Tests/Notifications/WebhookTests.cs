using StandardWebhooks;

namespace Subscriptions.Scenario.Tests.Notifications;

public sealed class WebhookTests
{
    [Fact]
    public async Task Every_event_arrives_once_and_signed_with_real_time()
    {
        await using var receiver = await Receiver.Start();
        await using var api = await Office.Start();
        var before = (await api.List("events")).Count;
        var secret = (await api.AddEndpoint(receiver.Url))["secret"];
        var id = await api.Buy("ann", "basic");
        await api.Post($"subscriptions/{id}/cancel", new { when = "now", reason = "Trop cher, désolée 🙁" });
        await api.Deliver();
        await api.Deliver(after: TimeSpan.FromDays(1));

        var events = (await api.List("events")).Skip(before).ToList();
        Assert.Equal(events.Select(e => e.Id), receiver.Received.Select(hook => hook.Headers["webhook-id"].ToString()).Order(StringComparer.Ordinal));
        Assert.All(receiver.Received, hook => Assert.True(hook.IsSignedWith(secret)));
        var paid = receiver.Received.Single(hook => hook.Body["type"] == "invoice.paid");
        paid.Body.Has(new { timestamp = "2027-01-01T00:00:00Z", data = new { customerId = "ann", subscriptionId = id, total = 2800, currency = "USD" } });
        new StandardWebhook(secret).Verify(paid.Payload, paid.Headers);
        Assert.All(await api.List("webhook-deliveries"), delivery => delivery.Has(new { status = "sent", attempts = new[] { new { statusCode = 200 } } }));
    }

    [Fact]
    public async Task The_background_worker_sends_by_itself()
    {
        await using var receiver = await Receiver.Start();
        await using var api = await Catalogs.StartShop();
        var endpoint = await api.AddEndpoint(receiver.Url, "invoice.paid");
        await api.Post($"webhook-endpoints/{endpoint.Id}/send");

        await receiver.Arrival();
        Assert.Single(receiver.Received).Body.Has(new { type = "webhook.test" });
    }

    [Fact]
    public async Task Filters_choose_types_and_families_and_a_refused_command_sends_nothing()
    {
        await using var receiver = await Receiver.Start();
        await using var api = await Office.Start();
        await api.AddEndpoint($"{receiver.Url}/invoices", "invoice.*");
        await api.AddEndpoint($"{receiver.Url}/starts", "subscription.activated");
        await api.Buy("ann", "basic");
        (await api.TryPost("subscriptions", new { customerId = "ann", price = "pro" })).Refused("already_subscribed");
        await api.Deliver();

        Assert.Equal(
            ["/invoices invoice.issued", "/invoices invoice.paid", "/starts subscription.activated"],
            receiver.Received.Select(hook => $"{hook.Path} {hook.Body["type"]}").Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task A_rotated_secret_signs_too_until_the_overlap_ends()
    {
        await using var receiver = await Receiver.Start();
        await using var api = await Office.Start();
        var endpoint = await api.AddEndpoint(receiver.Url);
        var first = endpoint["secret"];
        var second = (await api.Post($"webhook-endpoints/{endpoint.Id}/rotate-secret"))["secret"];

        async Task<IEnumerable<bool>> Signs(TimeSpan after, params string[] secrets)
        {
            await api.Deliver(after);
            await api.Post($"webhook-endpoints/{endpoint.Id}/send");
            await api.Deliver();
            return secrets.Select(receiver.Received.Last().IsSignedWith);
        }

        Assert.Equal([true, true], await Signs(TimeSpan.FromHours(23), first, second));
        Assert.Equal([false, true], await Signs(TimeSpan.FromHours(1), first, second));
        var third = (await api.Post($"webhook-endpoints/{endpoint.Id}/rotate-secret", new { overlapHours = 0 }))["secret"];
        Assert.Equal([false, true], await Signs(TimeSpan.Zero, second, third));
        Assert.DoesNotContain("whsec_", (await api.Get("webhook-endpoints")).Text + (await api.Get($"webhook-endpoints/{endpoint.Id}")).Text);
    }

    [Fact]
    public async Task A_disabled_endpoint_waits_and_a_deleted_one_gets_nothing()
    {
        await using var receiver = await Receiver.Start();
        await using var api = await Office.Start();
        var (resting, deleted) = (await api.AddEndpoint($"{receiver.Url}/resting"), await api.AddEndpoint($"{receiver.Url}/deleted"));
        await api.AddCustomer("bob");
        await api.Put($"webhook-endpoints/{resting.Id}", new { url = resting["url"], enabled = false });
        await api.Delete($"webhook-endpoints/{deleted.Id}");
        await api.AddCustomer("cy");
        await api.Deliver();
        Assert.Empty(receiver.Received);
        Assert.Single(await api.List($"webhook-deliveries?endpointId={deleted.Id}")).Has(new { status = "dropped" });
        (await api.TryGet($"webhook-endpoints/{deleted.Id}")).Failed(404, "webhook_endpoint_not_found");

        await api.Put($"webhook-endpoints/{resting.Id}", new { url = resting["url"] });
        await api.Deliver();
        await api.Post($"webhook-endpoints/{resting.Id}/send", new { eventId = Assert.Single(await api.List("events?customerId=cy")).Id });
        await api.Deliver();
        Assert.Equal(["/resting bob", "/resting cy"], receiver.Received.Select(hook => $"{hook.Path} {hook.Body["data.customerId"]}"));
    }

    [Fact]
    public async Task Bad_endpoints_are_refused_and_only_admins_manage_them()
    {
        await using var api = await Office.Start();
        const string url = "http://127.0.0.1/hook";

        foreach (var bad in new[] { "", "hook", "/hook", "ftp://127.0.0.1/hook", "http://user:word@127.0.0.1/hook" })
            (await api.TryPost("webhook-endpoints", new { url = bad })).Invalid("url");
        foreach (var bad in new string?[][] { [], ["Invoice.Paid"], ["invoice*"], ["invoice"], [null] })
            (await api.TryPost("webhook-endpoints", new { url, eventTypes = bad })).Invalid("eventTypes");

        (await api.TryGet("webhook-deliveries?status=lost")).Invalid("status");
        Assert.Equal(403, (await (await api.AsRole("app")).TryPost("webhook-endpoints", new { url })).Status);
        Assert.Equal(403, (await (await api.AsCustomer("ann")).TryGet("emails")).Status);
        Assert.Empty(await api.List("webhook-endpoints"));

        var replies = await Steps.AtOnce(55, _ => api.TryPost("webhook-endpoints", new { url, enabled = false }));
        Assert.Equal(5, replies.Count(reply => reply.Status != 201));
        replies.First(reply => reply.Status != 201).Refused("too_many_webhook_endpoints");
    }
}
