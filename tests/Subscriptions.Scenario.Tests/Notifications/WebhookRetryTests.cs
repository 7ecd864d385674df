using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Infrastructure.Notifications.Webhooks;

namespace Subscriptions.Scenario.Tests.Notifications;

public sealed class WebhookRetryTests
{
    [Fact]
    public async Task A_failure_is_tried_again_after_a_back_off_with_the_same_id()
    {
        await using var receiver = await Receiver.Start();
        await using var api = await Office.Start();
        await api.AddEndpoint(receiver.Url);
        await api.AddCustomer("bob");

        receiver.AnswerWith(500, "broken\0");
        await api.Deliver();
        await api.Deliver(after: TimeSpan.FromSeconds(3));
        var delivery = Assert.Single(await api.List("webhook-deliveries?status=pending")).Has(new { lastAnswer = "broken ", attempts = new[] { new { statusCode = 500 } } });

        receiver.AnswerWith(429, headers: ("Retry-After", "600"));
        await api.Deliver(after: TimeSpan.FromSeconds(3));
        receiver.AnswerWith(202);
        await api.Deliver(after: TimeSpan.FromSeconds(598));
        Assert.Equal(2, receiver.Received.Count);

        await api.Deliver(after: TimeSpan.FromSeconds(2));
        (await api.Get($"webhook-deliveries/{delivery.Id}")).Has(new { status = "sent", attempts = new[] { new { statusCode = 500 }, new { statusCode = 429 }, new { statusCode = 202 } } });
        Assert.Single(receiver.Received.Select(hook => (hook.Headers["webhook-id"].ToString(), hook.Payload)).Distinct());
    }

    [Fact]
    public async Task Dead_letters_raise_one_alert_and_can_be_replayed()
    {
        await using var receiver = await Receiver.Start();
        await using var api = await Office.Start();
        var endpoint = await api.AddEndpoint(receiver.Url);
        await api.AddCustomer("bob");
        await api.AddCustomer("cy");
        receiver.AnswerWith(503);

        await api.DeliverUntilGivenUp();
        Assert.Equal([10, 10], (await api.List("webhook-deliveries?status=dead")).Select(delivery => delivery.Items("attempts").Count));

        // The alert is an event too. That it dies at the same endpoint must not raise another.
        await api.DeliverUntilGivenUp();
        Assert.Empty(await api.List("webhook-deliveries?status=pending"));
        var alert = Assert.Single(await api.List("alerts")).Has(new { kind = "dead_letter" });
        Assert.Contains(endpoint.Id, alert["message"]);

        await api.Post($"alerts/{alert.Id}/acknowledge");
        (await api.Post($"webhook-endpoints/{endpoint.Id}/replay")).Has(new { replayed = 3, more = false });
        await api.DeliverUntilGivenUp();
        Assert.Single(await api.List("alerts?acknowledged=false"));

        receiver.AnswerWith(200);
        await api.Post($"webhook-endpoints/{endpoint.Id}/replay");
        await api.Deliver(after: TimeSpan.FromMinutes(1));
        Assert.Equal(["sent", "sent", "sent", "sent"], (await api.List("webhook-deliveries")).Select(delivery => delivery["status"]));
    }

    [Fact]
    public async Task Gone_disables_the_endpoint_until_it_is_enabled_and_replayed()
    {
        await using var receiver = await Receiver.Start();
        await using var api = await Office.Start();
        var endpoint = await api.AddEndpoint(receiver.Url, "customer.*");
        await api.AddCustomer("bob");
        receiver.AnswerWith(410);
        await api.Deliver();

        var delivery = Assert.Single(await api.List("webhook-deliveries")).Has(new { status = "dead" });
        (await api.TryPost($"webhook-deliveries/{delivery.Id}/replay")).Refused("webhook_endpoint_disabled");
        Assert.Contains("disabled", Assert.Single(await api.List("alerts"))["message"]);

        receiver.AnswerWith(200);
        await api.Put($"webhook-endpoints/{endpoint.Id}", new { url = receiver.Url });
        await api.Post($"webhook-deliveries/{delivery.Id}/replay");
        await api.Deliver();
        (await api.Get($"webhook-deliveries/{delivery.Id}")).Has(new { status = "sent" });
    }

    [Fact]
    public async Task Redirects_are_not_followed_and_an_endless_answer_is_cut_short()
    {
        await using var receiver = await Receiver.Start();
        await using var api = await Office.Start();
        await api.AddEndpoint($"{receiver.Url}/hook");
        await api.AddCustomer("bob");
        receiver.Answer = async http =>
        {
            (http.Response.StatusCode, http.Response.Headers.Location) = (307, $"{receiver.Url}/elsewhere");
            while (!http.RequestAborted.IsCancellationRequested)
                await http.Response.WriteAsync(new string('x', 10_000), http.RequestAborted);
        };
        await api.Deliver();

        Assert.Equal("/hook", Assert.Single(receiver.Received).Path);
        Assert.Single(await api.List("webhook-deliveries")).Has(new { status = "pending", lastAnswer = new string('x', 500) });
    }

    [Fact]
    public async Task A_hanging_endpoint_delays_neither_another_nor_billing_and_times_out()
    {
        await using var slow = await Receiver.Start();
        await using var quick = await Receiver.Start();
        await using var api = await Office.Start();
        slow.NeverAnswer();
        var hanging = await api.AddEndpoint(slow.Url, "customer.created");
        await api.AddEndpoint(quick.Url, "subscription.renewed");
        await api.SetCard("ann");
        await api.Buy("ann", "basic");
        await Steps.AtOnce(40, index => api.AddCustomer($"c{index}"));
        var sending = api.Deliver();
        await slow.Arrival(4);

        await api.MoveTo("2027-02-01");
        var more = api.Deliver();
        await quick.Arrival();
        Assert.Equal(4, slow.Received.Count);

        slow.AnswerWith(200);
        await Task.WhenAll(sending, more, api.Deliver(after: TimeSpan.FromSeconds(15)));
        var timedOut = await api.List($"webhook-deliveries?endpointId={hanging.Id}&status=pending");
        Assert.Equal(Enumerable.Repeat("There was no answer within 15 seconds.", 4), timedOut.Select(delivery => delivery["attempts.0.reason"]));
    }

    [Fact]
    public async Task A_restart_gives_back_what_was_under_way()
    {
        await using var receiver = await Receiver.Start();
        await using var api = await Catalogs.StartShop();
        receiver.NeverAnswer();
        await api.AddEndpoint(receiver.Url);
        await api.AddCustomer("bob");
        await receiver.Arrival();

        receiver.AnswerWith(200);
        await api.Restart();
        await receiver.Arrival();
        Assert.Equal(["bob", "bob"], receiver.Received.Select(hook => hook.Body["data.customerId"]));
    }

    [Fact]
    public async Task What_a_dead_process_had_claimed_is_sent_when_its_lease_ends()
    {
        await using var receiver = await Receiver.Start();
        await using var api = await Office.Start();
        var endpoint = await api.AddEndpoint(receiver.Url);
        await api.AddCustomer("bob");
        await using var scope = api.Services.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<WebhookDeliveryRepository>().ClaimAsync(endpoint.Id, 10, Duration.FromSeconds(90), CancellationToken.None);

        await api.Deliver(after: TimeSpan.FromSeconds(89));
        Assert.Empty(receiver.Received);
        await api.Deliver(after: TimeSpan.FromSeconds(2));
        Assert.Single(receiver.Received);
    }

    [Fact]
    public async Task Two_processes_send_each_event_once()
    {
        Servers.RequireSql();
        await using var stores = new TestStores(useServers: true);
        await using var receiver = await Receiver.Start();
        await using var one = await Office.Start(new ServiceOptions { Stores = stores });
        await using var other = await Office.Start(new ServiceOptions { Stores = stores }, one.RealTime());
        await one.AddEndpoint(receiver.Url);
        await Steps.AtOnce(100, index => other.AddCustomer($"c{index}"));

        await Task.WhenAll(one.Deliver(), other.Deliver());
        Assert.Equal(100, receiver.Received.Count);
        Assert.Equal(100, receiver.Received.DistinctBy(hook => hook.Body.Id).Count());
    }
}
