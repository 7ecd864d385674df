using Subscriptions.WebApi.Pages.Account;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.SelfService;

/// <summary>Every screen of the portal. The caller is a customer, which confines each command and query to their own data.</summary>
internal static class PortalSite
{
    private const Roles Owner = Roles.Owner;

    public static Site Site { get; } = new(
        "/portal",
        [
            .. Site.Section(
                "", "Overview", "", Owner, Overview.Show,
                ("cancel", Owner, SubscriptionForms.Cancel),
                ("resume", Owner, SubscriptionForms.Resume),
                ("withdraw-change", Owner, SubscriptionForms.WithdrawChange),
                ("renew", Owner, SubscriptionForms.Renew),
                ("card", Owner, CardScreen.Show),
                ("wallet", Owner, Overview.Wallet),
                ("calendar", Owner, CalendarScreens.Show),
                ("edit-dates", Owner, CalendarScreens.EditDates),
                ("cancel-deliveries", Owner, CalendarScreens.CancelDeliveries),
                ("pause-dates", Owner, CalendarScreens.PauseDates)),
            .. Site.Section("", "Plans", "plans", Owner, PricingScreen.Show, ("change-plan", Owner, SubscriptionForms.ChangePlan), ("subscribe", Owner, SubscriptionForms.Subscribe)),
            .. Site.Section(
                "", "Invoices", "invoices", Owner, Overview.Invoices,
                ("invoice", Owner, InvoiceScreens.Show),
                ("invoice-pdf", Owner, InvoiceScreens.Pdf),
                ("credit-note-pdf", Owner, InvoiceScreens.CreditNotePdf),
                ("charge", Owner, InvoiceScreens.Charge)),
        ]);
}
