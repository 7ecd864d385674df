using Subscriptions.Application.Billing;
using Subscriptions.Application.Customers;
using Subscriptions.Application.Identity;
using Subscriptions.Application.Transfers;
using Subscriptions.Application.Wallets;
using Subscriptions.Domain.Customers;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

internal static class CustomerForms
{
    public static async Task<View> Edit(Visit visit)
    {
        var c = visit.Query("id") is { } known ? await visit.Send(new GetCustomerQuery(known)) : null;
        return new View(c is null ? "New customer" : "Edit customer")
        {
            Form = new Form(
                "Save customer",
                c is null ? visit.Url("customers") : visit.HomeOf(c.Id),
                async input =>
                {
                    var id = c?.Id ?? await UnusedIdAsync(visit, input.Required("id"));
                    var zone = DateTimeZoneProviders.Tzdb.GetZoneOrNull(input.Required("timeZone")) ?? throw new InvalidInputException("timeZone", "Must be an IANA time zone, such as Asia/Kolkata.");
                    await visit.Send(new SaveCustomerCommand(id, new CustomerProfile(
                        input.Required("name"), input.Text("email"), input.Required("type"), zone,
                        input.Text("country")?.ToUpperInvariant(), input.Text("region"), input.Text("address"), input.Text("taxId"), input.Flag("taxExempt"))));
                    return new Outcome("The customer is saved.", visit.HomeOf(id));
                },
                new Field("id", "Id", c?.Id, "The id that your app knows them by. It cannot be changed.") { IsRequired = true, IsReadOnly = c is not null },
                new Field("name", "Name", c?.Name).Required(),
                new Field("email", "Email", c?.Email),
                new Field("type", "Type", c?.Type ?? Customer.DefaultType, "Decides which plans and credit rules apply.").Required(),
                new Field("timeZone", "Time zone", (c?.TimeZone ?? visit.Zone).Id, "Such as Europe/Berlin.").Required(),
                Field.Heading("Address and tax"),
                new Field("address", "Address", c?.Address, Type: "textarea"),
                new Field("country", "Country", c?.Country, "Two letters, such as DE. It chooses the tax rate."),
                new Field("region", "Region", c?.Region),
                new Field("taxId", "Tax id", c?.TaxId),
                Field.Check("taxExempt", "Exempt from tax", c?.TaxExempt == true)),
        };
    }

    public static Task<View> GrantCredits(Visit visit) => AskAsync(visit, "Grant credits", (c, back) => new Form(
        "Grant credits",
        back,
        input => visit.Do(
            new GrantCreditsCommand(c.Id, input.Number("credits") ?? throw FormInput.Missing("credits"), input.Date("expiresAt")?.StartIn(c.TimeZone), input.Text("reason")),
            "The credits are granted."),
        Field.Number("credits", "Credits").Required(),
        Field.Date("expiresAt", "Expire on", hint: "Without a date, they never expire."),
        new Field("reason", "Reason")));

    public static Task<View> AdjustBalance(Visit visit) => AskAsync(visit, "Adjust balance", (c, back) => new Form(
        "Adjust balance",
        back,
        input =>
        {
            var currency = input.CurrencyOf("currency");
            return visit.Do(new AdjustBalanceCommand(c.Id, input.Amount("amount", currency) ?? throw FormInput.Missing("amount"), currency, input.Required("reason")), "The balance is adjusted.");
        },
        Field.Number("amount", "Amount", hint: "Later invoices use this credit first. A minus sign takes credit back.").Required(),
        new Field("currency", "Currency", c.Balances is [var first, ..] ? first.Currency.Code : null).Required(),
        new Field("reason", "Reason").Required()));

    public static Task<View> PortalLink(Visit visit) => AskAsync(visit, "Get a portal link", (c, back) => new Form("Make the link", back, async _ =>
    {
        var token = await visit.Send(new IssueCustomerTokenCommand(c.Id, null));
        return Outcome.Show(new View("Portal link", new Facts(("Link", Cell.Code(token.PortalUrl)), ("Expires", visit.Time(token.ExpiresAt))))
        {
            Subtitle = $"Whoever has this link acts as {c.Name}.",
            Actions = [new Link("Open the portal", token.PortalUrl).Primary(), new Link("Back to the customer", back)],
        });
    }));

    public static Task<View> Erase(Visit visit) => AskAsync(visit, "Erase personal data", (c, back) => new Form(
        "Erase for good",
        back,
        input => input.Text("confirmation") == c.Id
            ? visit.Do(new EraseCustomerCommand(c.Id), "The customer's personal data is erased.")
            : throw new InvalidInputException("confirmation", "Is not this customer's id."),
        new Field("confirmation", $"Type {c.Id} to confirm", Hint: "This cannot be undone. Issued invoices keep what they must.").Required())
    { IsDestructive = true });

    /// <summary>Saving replaces, so a new customer must not be given the id of an old one by accident.</summary>
    private static async Task<string> UnusedIdAsync(Visit visit, string id)
    {
        try
        {
            throw new InvalidInputException("id", $"Already belongs to {(await visit.Send(new GetCustomerQuery(id))).Name}.");
        }
        catch (NotFoundException)
        {
            return id;
        }
    }

    private static async Task<View> AskAsync(Visit visit, string title, Func<CustomerDocument, string, Form> form)
    {
        var customer = await visit.Send(new GetCustomerQuery(visit.Id));
        return new View(title) { Subtitle = Words.Join(customer.Name, customer.Email), Form = form(customer, visit.HomeOf(customer.Id)) };
    }
}
