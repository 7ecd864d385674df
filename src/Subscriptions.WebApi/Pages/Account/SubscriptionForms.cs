using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Account;

internal static class SubscriptionForms
{
    private static readonly (string, string)[] Timings = [("period_end", "At the end of the period"), ("now", "Now")];

    private static readonly string[] Reasons = ["Too expensive", "Not using it enough", "Missing a feature", "Moving to another service", "Something else"];

    public static IEnumerable<PriceDto> ChangesFor(SubscriptionDto s, PlanDto plan) =>
        plan.Prices.Where(price => plan.Product == s.Product && !price.Trial && price.Key != s.Price && (price.Currency == s.Currency || s.Amount == 0));

    public static async Task<View> ChangePlan(Visit visit)
    {
        var s = await visit.Send(new GetSubscriptionQuery(visit.Id));
        var plans = await visit.RowsAsync(new ListPlansQuery { CustomerId = s.CustomerId, Product = s.Product });
        var options = plans.SelectMany(plan => ChangesFor(s, plan).Select(price => (price.Key, Words.Join(plan.Name, Words.Price(price.Amount, price.Currency, price.Period)))));
        var form = new Form(
            "Confirm the change",
            visit.HomeOf(s.CustomerId),
            async input => await visit.Send(new ChangePlanCommand(s.Id, input.Required("price"), input.Choice<Timing>("when"))) switch
            {
                { ScheduledChange.At: { } at } => new Outcome($"The plan changes on {Display.Date(at, s.TimeZone)}."),
                { PendingChange: not null } => new Outcome("The plan changes as soon as its invoice is paid."),
                _ => new Outcome("The plan is changed."),
            },
            Field.Select("price", "New plan", options, visit.Query("price")).Or("Choose a plan").Required(),
            visit.IsPortal ? null : Field.Select("when", "When", Timings).Or("Upgrades now, downgrades at the end of the period"))
        {
            Preview = async input =>
            {
                var invoice = await visit.Send(new PreviewPlanChangeQuery(s.Id, input.Required("price"), input.Choice<Timing>("when")));
                var when = invoice.IssuedAt > visit.Now ? $"Nothing is due today. This will be invoiced on {Display.Date(invoice.IssuedAt, s.TimeZone)}." : "This will be invoiced today.";
                return new Group([new Notice(Tone.Info, when), Tables.Lines(invoice), InvoiceScreens.Totals(invoice)]);
            },
        };
        return await ViewAsync(visit, "Change plan", s, form);
    }

    public static Task<View> Cancel(Visit visit) => AskAsync(visit, "Cancel subscription", (s, back) => new Form(
        "Cancel subscription",
        back,
        async input =>
        {
            var reason = input.Text("reason") ?? (visit.IsPortal ? throw FormInput.Missing("reason") : null);
            var after = await visit.Send(new CancelCommand(s.Id, input.Choice<Timing>("when") ?? Timing.PeriodEnd, reason, input.Choice<UnusedDays>("unused") ?? UnusedDays.Forfeit));
            return new Outcome(!after.IsOver() && after.CancelAt is { } at ? $"The subscription ends on {Display.Date(at, s.TimeZone)}." : "The subscription is canceled.");
        },
        visit.IsPortal
            ? [Field.Select("reason", "Why are you leaving?", Reasons.Select(reason => (reason, reason)), hint: "You keep what you have paid for, and nothing more is renewed.").Or("Choose a reason").Required()]
            :
            [
                Field.Select("when", "When", Timings),
                Field.Select("unused", "Unused days, if it ends now", [("forfeit", "Give nothing back"), ("credit", "Credit them to the balance"), ("refund", "Refund them")]),
                new Field("reason", "Reason"),
            ])
    { IsDestructive = true });

    public static Task<View> ExtendGrace(Visit visit) => AskAsync(visit, "Extend grace", (s, back) => new Form(
        "Extend grace",
        back,
        input => visit.Do(new ExtendGraceCommand(s.Id, input.Whole("addDays") ?? throw FormInput.Missing("addDays"), null, input.Text("reason")), "Grace is extended."),
        Field.Number("addDays", "Days to add", 7, "Access goes on for this much longer without payment.").Required(),
        new Field("reason", "Reason")));

    public static Task<View> Pause(Visit visit) => AskAsync(visit, "Pause subscription", (s, back) => new Form(
        "Pause subscription",
        back,
        input => visit.Do(new PauseCommand(s.Id, input.Date("until")?.StartIn(s.TimeZone)), "The subscription is paused."),
        Field.Date("until", "Resume on", hint: "Billing and access stop now. Without a date, they stay stopped until you resume."))
    { IsDestructive = true });

    public static Task<View> Resume(Visit visit) => AskAsync(visit, "Resume subscription", (s, back) =>
        new Form("Resume", back, _ => visit.Do(new ResumeCommand(s.Id), "The subscription goes on.")));

    public static Task<View> Renew(Visit visit) => AskAsync(visit, "Renew for another period", (s, back) => new Form(
        "Renew",
        back,
        async _ => new Outcome((await visit.Send(new RenewCommand(s.Id))).LatestInvoice?.Status == InvoiceStatus.Open ? "The renewal is invoiced, and starts once it is paid." : "The subscription is renewed.")));

    public static Task<View> WithdrawChange(Visit visit) => AskAsync(visit, "Withdraw the plan change", (s, back) =>
        new Form("Withdraw", back, _ => visit.Do(new WithdrawPlanChangeCommand(s.Id), "The plan stays as it is.")));

    public static async Task<View> Subscribe(Visit visit)
    {
        var customerId = visit.IsPortal ? Caller.Me : visit.Id;

        // A trip plan needs a route, which the business's own app asks for.
        var plans = (await visit.RowsAsync(new ListPlansQuery { CustomerId = customerId })).Where(plan => plan.Trips is null || !visit.IsPortal);
        var offers = plans.SelectMany(plan => plan.Prices.Where(price => price.Eligibility?.Allowed != false).Select(price =>
            (price.Key, Words.Join(plan.ProductName, plan.Name, Words.Price(price.Amount, price.Currency, price.Period), price.Trial ? "Trial" : null))));
        return new View("Start a subscription")
        {
            Subtitle = "Tax is added where it applies. A saved card may be charged at once.",
            Form = new Form(
                "Subscribe",
                visit.HomeOf(customerId),
                async input => (await visit.Send(new SubscribeCommand(customerId, input.Required("price"), input.Text("coupon")))).Status == SubscriptionStatus.Unpaid
                    ? new Outcome("The subscription starts as soon as its invoice is paid.")
                    : new Outcome("The subscription has started."),
                Field.Select("price", "Plan", offers, visit.Query("price")).Or("Choose a plan").Required(),
                new Field("coupon", "Coupon")),
        };
    }

    private static async Task<View> AskAsync(Visit visit, string title, Func<SubscriptionDto, string, Form> form)
    {
        var s = await visit.Send(new GetSubscriptionQuery(visit.Id));
        return await ViewAsync(visit, title, s, form(s, visit.HomeOf(s.CustomerId)));
    }

    private static async Task<View> ViewAsync(Visit visit, string title, SubscriptionDto s, Form form)
    {
        var summary = AccountBlocks.Subscription(visit, await visit.CatalogAsync(), s);
        return new View(title, summary with { Actions = [], Items = [("Customer", visit.IsPortal ? null : visit.Customer(s.CustomerId)), .. summary.Items] }) { Form = form };
    }
}
