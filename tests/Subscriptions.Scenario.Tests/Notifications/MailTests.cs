using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Common;
using Subscriptions.Application.Notifications;

namespace Subscriptions.Scenario.Tests.Notifications;

public sealed class MailTests : IDisposable
{
    private readonly string _templates = Directory.CreateTempSubdirectory("mail-templates").FullName;

    public void Dispose() => Directory.Delete(_templates, recursive: true);

    [Fact]
    public async Task A_name_stays_text_in_html_and_in_headers()
    {
        const string name = "<b>Zoë</b> \"Z\", eve@example.com {{ pay_url }} =?utf-8?q?=0D=0ABcc?=";
        await File.WriteAllTextAsync(Path.Combine(_templates, "invoice.liquid"), "Subject: For {{ customer_name }}\n\nDear {{ customer_name }}");
        await using var api = await Office.StartWith(("Mail:TemplateFolder", _templates));
        await api.Put("customers/ann", new { name = $"{name}\u2028Bcc: eve@example.com", email = "ann@example.com" });
        await api.Subscribe("ann", "basic");

        var mail = await api.OnlyMail("invoice");
        Assert.Equal("ann@example.com", Assert.Single(mail.GetRecipients()).Address);
        Assert.Equal($"For {name.Replace("=?utf", "= ?utf")} Bcc: eve@example.com", mail.Subject);
        Assert.Contains($"Dear {name}", mail.TextBody);
        Assert.Contains("Dear &lt;b&gt;Zoë&lt;/b&gt;", mail.HtmlBody);
        Assert.DoesNotContain("<b>", mail.HtmlBody);
    }

    [Fact]
    public async Task A_business_replaces_one_template_and_keeps_the_others()
    {
        await File.WriteAllTextAsync(Path.Combine(_templates, "receipt.liquid"), "Subject: Merci\r\n\r\n{{ amount }} reçus.");
        await File.WriteAllTextAsync(Path.Combine(_templates, "receipt.html.liquid"), "<em>{{ customer_name }}</em>");
        await using var api = await Office.StartWith(("Mail:TemplateFolder", _templates));
        await api.Put("customers/ann", new { name = "Ann & Co", email = "ann@example.com" });
        var id = (await api.Subscribe("ann", "basic")).Id;
        Assert.Contains("$28.00 is due on 8 Jan 2027", (await api.OnlyMail("invoice")).TextBody);

        await api.PayLatest(id);
        var receipt = await api.OnlyMail("receipt");
        Assert.Equal(("Merci", "$28.00 reçus.", "<em>Ann &amp; Co</em>"), (receipt.Subject, receipt.TextBody!.Trim(), receipt.HtmlBody!.Trim()));
    }

    [Theory]
    [InlineData("invoice.liquid", "Subject: Hi\n\n{% if %}", "invoice.liquid is not valid")]
    [InlineData("invoice.liquid", "Subject: Hi\n\n{{ amuont }}", "amuont")]
    [InlineData("invoice.liquid", "Hello\n\nthere", "Subject:")]
    [InlineData("invoise.liquid", "Subject: Hi\n\nthere", "no mail template invoise.liquid")]
    public async Task A_broken_template_stops_start_up(string file, string text, string mention)
    {
        await File.WriteAllTextAsync(Path.Combine(_templates, file), text);
        Assert.Contains(mention, (await Assert.ThrowsAsync<StartupException>(() => Office.StartWith(("Mail:TemplateFolder", _templates)))).Message);
    }

    [Theory]
    [InlineData("Mail:DisabledKinds", "reciept", "Mail__DisabledKinds")]
    [InlineData("Mail:Smtp:Host", "127.0.0.1", "Mail__From")]
    [InlineData("Mail:From", "nobody", "Mail__From")]
    [InlineData("Mail:Smtp:Hots", "127.0.0.1", "Mail__Smtp__Hots")]
    [InlineData("Mail:TemplateFolder", "no-such-folder", "Mail__TemplateFolder")]
    [InlineData("Webhooks:AllowedNetworks", "intranet", "Webhooks__AllowedNetworks")]
    [InlineData("Webhooks:TimeoutSeconds", "0", "Webhooks__TimeoutSeconds")]
    public async Task A_wrong_setting_stops_start_up(string name, string value, string mention) =>
        Assert.Contains(mention, (await Assert.ThrowsAsync<StartupException>(() => Office.StartWith((name, value)))).Message);

    [Theory]
    [InlineData("Mail:Enabled", "false", "")]
    [InlineData("Mail:DisabledKinds", "invoice, renewal_coming", "2027-01-01 receipt")]
    [InlineData("Mail:RenewalReminderDays", "10", "2027-01-01 invoice,2027-01-01 receipt,2027-01-22 renewal_coming")]
    // Login shells set MAIL to the user's mailbox.
    [InlineData("MAIL", "/var/mail/shop", "2027-01-01 invoice,2027-01-01 receipt,2027-01-25 renewal_coming")]
    public async Task Settings_choose_what_is_queued_and_a_customer_without_an_address_gets_nothing(string name, string value, string expected)
    {
        await using var api = await Office.StartWith((name, value));
        await api.Put("customers/bob", new { name = "Bob" });
        await api.Buy("ann", "basic");
        await api.Buy("bob", "basic");
        await api.MoveTo("2027-01-31");

        Assert.Equal(expected, string.Join(',', await api.Queued()));
    }

    [Fact]
    public async Task The_folder_keeps_the_newest_files()
    {
        await using var api = await Office.StartWith(("Mail:KeepFiles", "2"));
        for (var i = 0; i < 4; i++)
        {
            await api.Buy("ann", "extra");
            await api.Deliver();
            if (i == 1)
                await api.Restart();
        }

        var sent = await api.List("emails?status=sent");
        Assert.Equal(4, sent.Count);
        Assert.Equal(sent.TakeLast(2).Select(mail => mail.Id), api.MailFiles().Select(file => Path.GetFileName(file).Split('.')[0]));
    }

    [Fact]
    public async Task Erasure_reaches_files_queued_mail_payloads_and_answers_of_that_customer_alone()
    {
        await using var receiver = await Receiver.Start();
        await using var api = await Office.Start();
        receiver.AnswerWith(500, "cannot store Ann Smith");
        await api.AddEndpoint(receiver.Url, "subscription.canceled");
        await api.AddCustomer("bob");
        foreach (var customer in new[] { "ann", "bob" })
            await api.Post($"subscriptions/{await api.Buy(customer, "basic")}/cancel", new { when = "now", reason = $"{customer} moved to Oslo" });

        await api.Deliver();
        await api.Subscribe("ann", "extra");

        await using var scope = api.Services.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<IUnitOfWork>().ExecuteAsync(
            async () =>
            {
                await scope.ServiceProvider.GetRequiredService<NotificationEraser>().EraseAsync("ann", CancellationToken.None);
                return true;
            },
            CancellationToken.None);

        Assert.Equal([false, true], (await api.List("webhook-deliveries")).Select(delivery => delivery.Text.Contains("Ann Smith")));
        Assert.Empty(await api.List("emails?customerId=ann"));
        Assert.Equal("bob", Assert.Single(await api.List("events"), e => e.Text.Contains("Oslo"))["customerId"]);
        receiver.Received.Clear();
        await api.Deliver(after: TimeSpan.FromSeconds(6));
        Assert.Equal(["ann False", "bob True"], receiver.Received.Select(hook => $"{hook.Body["data.customerId"]} {hook.Payload.Contains("Oslo")}").Order());
        Assert.Contains("bob@example.com", await File.ReadAllTextAsync(Assert.Single(api.MailFiles())));
    }
}
