using MimeKit;
using UglyToad.PdfPig;

namespace Subscriptions.Scenario.Tests.Notifications;

public sealed class SmtpTests
{
    [Fact]
    public async Task An_invoice_and_its_receipt_reach_the_server_with_the_pdf()
    {
        using var smtp = new SmtpListener();
        await using var api = await Start(smtp, ("Mail:Smtp:Username", "shop"), ("Mail:Smtp:Password", "word"));
        var invoice = (await api.Subscribe("ann", "basic")).At("latestInvoice");
        await api.Deliver();
        await api.Pay(invoice.Id);
        await api.Deliver();

        var number = invoice["number"];
        Assert.Equal([$"Invoice {number} from Acme", $"Receipt for invoice {number}"], smtp.Messages.Select(mail => mail.Subject));
        Assert.Contains($"AUTH PLAIN {Convert.ToBase64String("\0shop\0word"u8)}", smtp.Commands);
        Assert.Contains("MAIL FROM:<billing@acme.test>", smtp.Commands);
        Assert.Contains("RCPT TO:<ann@example.com>", smtp.Commands);
        Assert.Contains(invoice["payUrl"], smtp.Messages.First().TextBody);
        Assert.Contains($"href=\"{invoice["payUrl"]}\"", smtp.Messages.First().HtmlBody);

        var attachment = Assert.IsAssignableFrom<MimePart>(Assert.Single(smtp.Messages.Last().Attachments));
        using var bytes = new MemoryStream();
        await attachment.Content!.DecodeToAsync(bytes);
        using var pdf = PdfDocument.Open(bytes.ToArray());
        Assert.Equal($"{number}.pdf", attachment.FileName);
        Assert.Contains("$28.00 settled on 1 Jan 2027", pdf.GetPage(1).Text);
        Assert.Empty(api.MailFiles());
    }

    [Fact]
    public async Task A_server_that_is_down_gets_retries_then_a_dead_letter_that_can_be_replayed()
    {
        using var smtp = new SmtpListener { Greeting = "421 closed" };
        await using var api = await Start(smtp);
        await api.Subscribe("ann", "basic");
        await api.DeliverUntilGivenUp();

        Assert.Equal(10, Assert.Single(await api.List("emails?status=dead")).Items("attempts").Count);
        Assert.Single(await api.List("alerts")).Has(new { kind = "dead_letter" });

        smtp.Greeting = "220 ready";
        (await api.Post("emails/replay")).Has(new { replayed = 1 });
        await api.Deliver();
        Assert.Single(smtp.Messages);
    }

    [Fact]
    public async Task A_refused_recipient_is_dead_at_once_and_a_replay_goes_to_the_mended_address()
    {
        using var smtp = new SmtpListener { RecipientAnswer = "550 no such user" };
        await using var api = await Start(smtp);
        await api.Subscribe("ann", "basic");
        await api.Deliver();
        var mail = Assert.Single(await api.List("emails")).Has(new { status = "dead", lastAnswer = "no such user", attempts = new[] { new { statusCode = 550 } } });

        smtp.RecipientAnswer = "250 ok";
        await api.Put("customers/ann", new { name = "Ann", email = "mended@example.com" });
        await api.Post($"emails/{mail.Id}/replay");
        await api.Deliver();
        Assert.Equal("mended@example.com", Assert.Single(smtp.Messages).To.Mailboxes.Single().Address);
    }

    [Fact]
    public async Task A_silent_server_delays_neither_webhooks_nor_billing()
    {
        using var smtp = new SmtpListener { Greeting = null };
        await using var receiver = await Receiver.Start();
        await using var api = await Start(smtp);
        await api.AddEndpoint(receiver.Url, "subscription.expired");
        await api.Subscribe("ann", "basic");
        var sending = api.Deliver();
        await smtp.Connected.Task.WaitAsync(TimeSpan.FromSeconds(60));

        await api.MoveTo("2027-02-01");
        var more = api.Deliver();
        await receiver.Arrival();
        Assert.False(sending.IsCompleted);

        await Task.WhenAll(sending, more, api.Deliver(after: TimeSpan.FromSeconds(30)));
        Assert.Single(await api.List("emails")).Has(new { status = "pending", attempts = new[] { new { reason = "There was no answer within 30 seconds." } } });
    }

    [Fact]
    public async Task No_password_goes_to_a_server_that_lacks_the_required_tls()
    {
        using var smtp = new SmtpListener();
        await using var api = await Start(smtp, ("Mail:Smtp:Security", "starttls"), ("Mail:Smtp:Username", "shop"), ("Mail:Smtp:Password", "word"));
        await api.Subscribe("ann", "basic");
        await api.Deliver();

        Assert.StartsWith("EHLO", Assert.Single(smtp.Commands));
        Assert.Contains("STARTTLS", Assert.Single(await api.List("emails?status=pending"))["lastAnswer"]);
    }

    private static Task<Service> Start(SmtpListener smtp, params (string, string)[] more) =>
        Office.StartWith([("Mail:Smtp:Host", "127.0.0.1"), ("Mail:Smtp:Port", smtp.Port), ("Mail:From", "billing@acme.test"), ("Subscriptions:Seller:Name", "Acme"), .. more]);
}
