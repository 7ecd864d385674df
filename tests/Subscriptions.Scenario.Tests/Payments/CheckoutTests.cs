using Subscriptions.Application.Common;
using Subscriptions.Scenario.Tests.Payments.Fakes;

namespace Subscriptions.Scenario.Tests.Payments;

public sealed class CheckoutTests
{
    public static TheoryData<string> Providers => Till.Providers;

    [Theory]
    [InlineData("stripe", "yen", "500 jpy")]
    [InlineData("razorpay", "yen", "500 JPY")]
    [InlineData("paypal", "yen", "500 JPY")]
    [InlineData("stripe", "krona", "50000 isk")]
    [InlineData("razorpay", "krona", "500 ISK")]
    [InlineData("stripe", "ariary", "5000 mga")]
    [InlineData("stripe", "dinar", "1250 kwd")]
    [InlineData("paypal", "forint", "1500 HUF")]
    [InlineData("paypal", "basic", "28.00 USD")]
    public async Task An_amount_reaches_the_provider_in_its_own_units_and_is_understood_coming_back(string provider, string price, string taken)
    {
        await using var till = await Till.Paid(provider, price);

        Assert.Equal([taken], till.Provider.Taken);
        (await till.Subscription()).Has(new { status = "active" });
    }

    [Theory]
    [InlineData("stripe", "rial", "currency_not_supported")]
    [InlineData("razorpay", "rial", "currency_not_supported")]
    [InlineData("paypal", "paise", "currency_not_supported")]
    [InlineData("stripe", "odd-dinar", "amount_not_supported")]
    public async Task What_a_provider_cannot_take_is_refused_before_any_call(string provider, string price, string code)
    {
        await using var till = await Till.Open(provider);

        (await till.TrySubscribe(price)).Refused(code);
        Assert.Empty(await till.Api.List("subscriptions"));
        (await till.TryCheckout((await till.Api.Subscribe("ann", price))["latestInvoice.id"])).Refused(code);

        Assert.Empty(till.Provider.Exchanges);
    }

    [Fact]
    public async Task An_amount_under_the_minimum_is_carried_forward_until_it_can_be_charged()
    {
        await using var till = await Till.AtCheckout("stripe", "cents");
        till.Purchase.Has(new { status = "active", checkout = (object?)null });
        Assert.Equal(-30, await till.Api.Balance("ann"));
        Assert.Empty(till.Provider.Exchanges);

        await till.Api.MoveTo("2027-02-01");
        var checkout = (await till.TryCheckout((await till.Subscription())["latestInvoice.id"])).Succeeded();
        await till.Hear(till.Provider.Pay(checkout["providerReference"]));
        await till.Api.MoveTo("2027-04-01");

        // March's 30 waits again, and April charges the saved card for both.
        Assert.Equal(["60 usd", "60 usd"], till.Provider.Taken);
        Assert.Equal(0, await till.Api.Balance("ann"));
        (await till.Subscription()).Has(new { status = "active", currentPeriodEnd = "2027-05-01T00:00:00Z" });
    }

    [Fact]
    public async Task Asking_for_a_checkout_of_less_than_a_rupee_settles_the_invoice_and_says_so()
    {
        await using var till = await Till.Open("razorpay");

        (await till.TryCheckout((await till.Api.Subscribe("ann", "paise"))["latestInvoice.id"])).Refused("amount_carried_forward");

        Assert.Equal(-60, await till.Api.Balance("ann", "INR"));
        Assert.Equal(["2027-01-01 60 paid"], await till.Api.Invoices("ann"));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_checkout_is_opened_once_however_many_ask_and_an_outage_only_delays_it(string provider)
    {
        await using var till = await Till.Open(provider);
        till.Provider.FailsWith = 502;
        (await till.Subscribe("basic")).Has(new { status = "unpaid", checkout = (object?)null });
        (await till.TryCheckout()).Failed(503, "provider_unavailable");

        till.Provider.FailsWith = null;
        var checkouts = await Steps.AtOnce(6, _ => till.TryCheckout());

        await till.Hear(till.Provider.Approve(Assert.Single(checkouts.Select(checkout => checkout.Succeeded()["providerReference"]).Distinct())));
        (await till.Subscription()).Has(new { status = "active" });
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task The_customer_is_sent_on_only_to_a_listed_address_and_only_once_paid(string provider)
    {
        await using var till = await Till.Open(provider, new() { ["Payments:ReturnUrls"] = "https://shop.example/thanks, https://other.example" });
        string[] unlisted = ["https://shop.example.evil.example/thanks", "https://shop.example/thanksgiving", "http://shop.example/thanks", "https://shop.example/thanks/../admin", "https://other.example@evil.example"];
        foreach (var url in unlisted)
            (await till.TrySubscribe("basic", url)).Invalid("Payments__ReturnUrls");

        await till.Subscribe("basic", "https://shop.example/thanks/1?a=b");
        till.Provider.Decline(till.Reference);
        Assert.Equal(200, (await till.Return()).Status);
        await till.ExpectUnpaid();

        till.Provider.Pay(till.Reference);
        var back = await till.Return();
        Assert.Equal((302, "https://shop.example/thanks/1?a=b"), (back.Status, back.Text));
        (await till.Subscription()).Has(new { status = "active" });
    }

    [Fact]
    public async Task Razorpays_page_opens_its_script_and_only_its_signature_confirms()
    {
        await using var till = await Till.AtCheckout("razorpay");
        var page = (await till.Api.As(null).Get(till.Purchase["checkout.url"])).Text;
        Assert.Contains($"data-key=\"rzp_test_key\" data-order=\"{till.Reference}\" data-amount=\"2800\" data-currency=\"USD\"", page, StringComparison.Ordinal);
        Assert.DoesNotContain(FakeRazorpay.KeySecret, page, StringComparison.Ordinal);
        Assert.Equal(404, (await till.Api.TryGet($"{till.Purchase["checkout.url"]}x")).Status);

        till.Provider.Approve(till.Reference);
        var (providerPaymentId, signature) = ((FakeRazorpay)till.Provider).ProofOf(till.Reference);
        var (ann, confirm) = (await till.Api.AsCustomer("ann"), $"payments/{till.Purchase["checkout.paymentId"]}/confirm");
        (await ann.TryPost(confirm, new { providerPaymentId, signature = new string('0', 64) })).Invalid("signature");
        (await ann.TryPost(confirm)).Invalid("signature");
        Assert.Empty(till.Provider.Taken);

        (await ann.Post(confirm, new { providerPaymentId, signature })).Has(new { status = "succeeded", providerPaymentId });
        await till.ExpectOnePaymentAndOnePeriod();
    }

    [Fact]
    public async Task A_razorpay_order_whose_answer_was_lost_is_found_by_its_receipt()
    {
        await using var till = await Till.Open("razorpay", new() { ["Payments:TimeoutSeconds"] = "2" });
        till.Provider.LosesAnswers = _ => till.Provider.Exchanges.Count == 1;

        await till.Subscribe("basic");

        Assert.Equal((string)till.Provider.Exchanges[0].Answer.Body["id"]!, till.Reference);
    }

    [Fact]
    public async Task PayPal_is_paid_only_by_a_completed_capture_and_survives_a_revoked_token()
    {
        await using var till = await Till.AtCheckout("paypal");
        var payPal = (FakePayPal)till.Provider;
        await till.Return();
        Assert.Equal(["pending"], await till.Each("payments", "status"));

        payPal.Approve(till.Reference);
        payPal.DeclinesInstrument = true;
        Assert.Contains("did not go through", (await till.Return()).Text, StringComparison.Ordinal);
        Assert.Equal(["instrument_declined"], await till.Each("payments", "failureCode"));

        (payPal.DeclinesInstrument, payPal.CapturesAs) = (false, "PENDING");
        payPal.RevokeToken();
        await till.Return();
        await till.ExpectUnpaid();

        await till.Hear(payPal.Pay(till.Reference)[^1]);
        await till.ExpectOnePaymentAndOnePeriod(afterDecline: true);
        Assert.Equal(2, payPal.Exchanges.Count(exchange => exchange.Call.Path == "/v1/oauth2/token"));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_wrong_key_is_an_outage_and_reaches_no_answer_and_no_log(string provider)
    {
        const string Secret = "sk_test_mistyped";
        var setting = provider switch { "stripe" => "Stripe:SecretKey", "razorpay" => "Razorpay:KeySecret", _ => "PayPal:ClientSecret" };
        await using var till = await Till.AtCheckout(provider, settings: new() { [setting] = Secret, ["Logging:LogLevel:Default"] = "Trace" });

        var answer = (await till.TryCheckout()).Failed(503, "provider_unavailable", "configured keys");

        Assert.DoesNotContain(Secret, string.Join('\n', [answer.Text, .. till.Api.Log]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Stripe:SecretKey", "sk_live_x", "live key")]
    [InlineData("Razorpay:KeyId", "rzp_test_x", "Razorpay__KeySecret")]
    [InlineData("Stripe:ApiBase", "http://127.0.0.1:1/v1", "Stripe__ApiBase")]
    [InlineData("Payments:DeclinesPerHour", "0", "Payments__DeclinesPerHour")]
    [InlineData("Payments:ReturnUrls", "shop.example", "Payments__ReturnUrls")]
    public async Task A_wrong_setting_stops_the_start(string name, string value, string mention)
    {
        await using var stripe = await FakeProvider.Start("stripe");
        var settings = stripe.Settings;
        settings[name] = value;

        Assert.Contains(mention, (await Assert.ThrowsAsync<StartupException>(() => Service.Start(new ServiceOptions { Settings = settings }))).Message, StringComparison.Ordinal);
    }
}
