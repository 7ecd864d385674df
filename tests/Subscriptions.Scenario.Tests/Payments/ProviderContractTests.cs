using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Common;
using Subscriptions.Domain.Payments;
using Subscriptions.Infrastructure.Payments;
using Subscriptions.Infrastructure.Payments.Razorpay;
using Subscriptions.Scenario.Tests.Payments.Fakes;

namespace Subscriptions.Scenario.Tests.Payments;

/// <summary>Holds our requests and the fakes' answers against what the providers publish, so that a fake cannot agree with our own mistake.</summary>
public sealed partial class ProviderContractTests
{
    private const string StripeContract = "stripe/contract.2026-10-28.endive.schema.json";

    [Fact]
    public async Task Stripe_is_asked_and_answers_as_its_contract_says()
    {
        var (requests, answers) = (new Contract(StripeContract), new Contract(StripeContract, partial: true));
        Assert.NotEmpty(requests.Faults("PaymentIntentCreateParams", JsonNode.Parse("""{"amount": 1, "currency": "usd", "payment_method_types": ["card"]}""")));
        Assert.NotEmpty(answers.Faults("Invoice", JsonNode.Parse("""{"subscription": "sub_1"}""")));

        await using var till = await TellStory("stripe");
        await TellStripesOwnStory(till);

        HashSet<string> seen = [];
        foreach (var (call, answer) in till.Provider.Exchanges.Where(exchange => exchange.Answer.Status == 200))
        {
            var name = $"{call.Method} {StripeId().Replace(call.Path, "/{id}")}";
            seen.Add(name);
            Assert.Equal((string?)requests.Document["x-api-version"], call.Headers["Stripe-Version"]);

            // The contract has invoices, but not the parameters for listing them.
            var operation = name == "GET /v1/invoices" ? new JsonObject { ["listOf"] = "Invoice" } : requests.Document["x-operations"]![name]!;
            if ((string?)operation["request"] is { } request)
                requests.Check(request, StripeForm.Of(call));

            foreach (var item in operation["listOf"] is null ? [answer.Body] : answer.Body["data"]!.AsArray().ToList())
                answers.Check((string)(operation["listOf"] ?? operation["response"])!, item);
        }

        foreach (var subject in till.Provider.Published.Select(webhook => JsonNode.Parse(webhook.Body)!["data"]!["object"]!))
            answers.Check(string.Concat(((string)subject["object"]!).Replace(".", "._", StringComparison.Ordinal).Split('_').Select(word => char.ToUpperInvariant(word[0]) + word[1..])), subject);

        Assert.Equal(22, seen.Count);
    }

    [Fact]
    public async Task PayPal_is_asked_and_answers_as_its_specifications_say()
    {
        var (orders, payments, webhooks) = (new Contract("paypal/checkout_orders_v2.json"), new Contract("paypal/payments_payment_v2.json"), new Contract("paypal/notifications_webhooks_v1.json"));
        Assert.NotEmpty(orders.Faults("order_request", JsonNode.Parse("""{"intent": "CAPTURE", "purchase_units": [{"amount": {"currency_code": "USD", "value": 28}}]}""")));

        await using var till = await TellStory("paypal");

        HashSet<(string?, string)> seen = [];
        foreach (var (call, answer) in till.Provider.Exchanges.Where(exchange => exchange.Answer.Status < 300 && exchange.Call.Path != "/v1/oauth2/token"))
        {
            var (contract, request, response) = call.Route switch
            {
                ["POST", _, "checkout", "orders"] => (orders, "order_request", "order"),
                ["POST", .., "capture"] => (orders, "order_capture_request", "order"),
                ["GET", _, "checkout", ..] => (orders, null, "order"),
                ["POST", .., "refund"] => (payments, "refund_request", "refund"),
                ["GET", _, "payments", "captures", _] => (payments, null, "capture-2"),
                _ => (webhooks, "verify_webhook_signature", "verify_webhook_signature_response"),
            };
            seen.Add((request, response));
            contract.Check(response, answer.Body);
            if (request is not null)
                contract.Check(request, call.Json);
        }

        foreach (var webhook in till.Provider.Published.Select(webhook => JsonNode.Parse(webhook.Body)!))
        {
            webhooks.Check("event", webhook);
            if (((string)webhook["event_type"]!).Split('.') is ["PAYMENT", "CAPTURE", var what])
                payments.Check(what is "REFUNDED" or "REVERSED" ? "refund" : "capture-2", webhook["resource"]);
        }

        Assert.Equal(6, seen.Count);
    }

    [Fact]
    public async Task Razorpays_fake_and_our_requests_use_only_fields_that_its_samples_have()
    {
        var samples = Contract.Sample("razorpay/responses.json").AsObject().SelectMany(sample => sample.Value!.AsObject().Select(field => (Entity: (string)sample.Value["entity"]!, field)))
            .ToLookup(known => $"{known.Entity}.{known.field.Key}", known => known.field.Value?.GetValueKind());
        void Check(string entity, JsonNode fields) => Assert.All(fields.AsObject(), field =>
        {
            // Notes are an array when empty, and a flag has two kinds.
            Assert.True(samples.Contains($"{entity}.{field.Key}"), $"{entity}.{field.Key}");
            Assert.True(field.Key is "notes" or "captured" || samples[$"{entity}.{field.Key}"].Contains(field.Value!.GetValueKind()), $"{entity}.{field.Key}");
        });

        await using var till = await TellStory("razorpay");

        var answered = till.Provider.Exchanges.Where(exchange => exchange.Answer.Status == 200).ToList();
        Assert.Equal(["collection", "order", "payment", "refund"], answered.Select(exchange => (string)exchange.Answer.Body["entity"]!).Distinct().Order());
        foreach (var (call, answer) in answered)
        {
            Check((string)answer.Body["entity"]!, answer.Body);
            if (call.Method == "POST")
                Check((string)answer.Body["entity"]!, call.Json);
        }
    }

    [Fact]
    public async Task Razorpays_signature_vectors_pass_and_fail_when_altered()
    {
        var vectors = Contract.Sample("razorpay/signature-vectors.json");
        Assert.Equal((3, 3), (vectors["checkout"]!.AsArray().Count, vectors["webhook"]!.AsArray().Count));
        foreach (var vector in vectors["checkout"]!.AsArray().Concat(vectors["webhook"]!.AsArray()).Select(node => new Reply(200, "", node)))
        {
            using var razorpay = new RazorpayProvider(new RazorpaySettings { KeySecret = vector["secret"], WebhookSecret = vector["secret"] }, new HttpClient());
            async Task<bool> Passes(string alteration) => vector.At("body").Json is null
                ? razorpay.IsGenuine(new PaymentRequest("", default, "", "", "", null, vector["order_id"] + alteration), new CheckoutProof(vector["payment_id"], vector["signature"]))
                : await razorpay.VerifyAsync(Encoding.UTF8.GetBytes(vector["body"] + alteration), new Dictionary<string, string> { ["X-Razorpay-Signature"] = vector["signature"] }, default) is not null;

            Assert.True(await Passes(""));
            Assert.False(await Passes(" "));
        }
    }

    [Fact]
    public async Task Published_events_are_understood()
    {
        var razorpay = Assert.IsType<PaymentNews>(await Read("razorpay", Contract.Sample("razorpay/ruby/fake_payment_authorized_webhook.json")));
        Assert.Equal(("order_100000000order", new Money(1_000_000, Currency.Of("INR"))), (razorpay.Clues.ProviderReference, razorpay.Outcome.Amount));

        Assert.Equal(new ApprovalNews(new("5O190127TN364715T")), await Read("paypal", Contract.Sample("paypal/webhook-samples/CHECKOUT.ORDER.APPROVED.json")["body"]!));
        var dispute = Assert.IsType<DisputeNews>(await Read("paypal", Contract.Sample("paypal/webhook-samples/CUSTOMER.DISPUTE.CREATED.json")["body"]!));
        Assert.Equal(("00D10444LD479031K", DisputeStatus.Open, 300), (dispute.ProviderPaymentId, dispute.Status, dispute.Amount?.MinorUnits));

        var fixtures = Contract.Sample("stripe/fixtures.endive.json")["resources"]!;
        Task<ProviderNews?> Stripe(string type, string kind) => Read("stripe", new JsonObject { ["type"] = type, ["data"] = new JsonObject { ["object"] = fixtures[kind]!.DeepClone() } });
        Assert.Equal(new SubscriptionNews("subscription"), await Stripe("invoice.paid", "invoice"));
        Assert.Equal(PaymentStatus.Pending, Assert.IsType<PaymentNews>(await Stripe("checkout.session.completed", "checkout.session")).Outcome.Status);
        Assert.Equal(PaymentStatus.Failed, Assert.IsType<PaymentNews>(await Stripe("payment_intent.payment_failed", "payment_intent")).Outcome.Status);
    }

    private static async Task<ProviderNews?> Read(string provider, JsonNode webhook)
    {
        await using var till = await Till.Open(provider);
        return await till.Api.Services.GetRequiredService<PaymentProviders>().Get<IWebhookSource>(provider).ReadAsync(webhook.ToJsonString(), default);
    }

    /// <summary>A decline, a payment, refunds from both sides and a dispute.</summary>
    private static async Task<Till> TellStory(string provider)
    {
        var till = await Till.AtCheckout(provider);
        await till.Hear(till.Provider.Decline(till.Reference));
        await till.Api.MoveTo("2027-01-01T00:02:00Z");
        await till.Hear(till.Provider.Approve(till.Reference));
        await till.Hear(till.Provider.Dispute(till.Reference, lost: false));
        await till.Api.Post($"invoices/{till.InvoiceId}/refunds", new { amount = 500 });
        await till.Hear(till.Provider.RefundInDashboard(till.Reference, 300));
        (await till.Subscription()).Has(new { status = "active", latestInvoice = new { amountRefunded = 800 } });

        await till.Subscribe("saas-pro");
        till.Provider.Pay(till.Reference);
        await till.Hear(till.Provider.RefundInDashboard(till.Reference, 100));
        return till;
    }

    private static async Task TellStripesOwnStory(Till till)
    {
        await till.Hear(await StripeCardTests.UpdateCard(till, "1111"));
        await till.Api.Post("customers/ann/billing-portal", new { provider = "stripe", returnUrl = till.Api.Address });
        await StripeManagedTests.Do(till, "change", new { price = "saas-basic" });
        await StripeManagedTests.Do(till, "change", new { price = "saas-yearly", when = "now" });
        await StripeManagedTests.Do(till, "cancel");
        await StripeManagedTests.Do(till, "cancel", new { when = "now" });

        await till.Api.MoveTo("2027-02-01");
        till.Provider.FailsWith = 500;
        await till.Api.Post($"invoices/{till.InvoiceId}/refunds", new { amount = 100 });
        await till.Api.MoveTo("2027-02-01T00:02:00Z");
        till.Provider.FailsWith = null;
        await till.Api.MoveTo("2027-02-02");
    }

    [GeneratedRegex(@"/(price_[a-z]+|[a-z_]+\d{14})")]
    private static partial Regex StripeId();
}
