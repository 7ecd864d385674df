using Microsoft.AspNetCore.Authentication;
using Subscriptions.WebApi.Identity;
using Subscriptions.WebApi.Pages.Account;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

/// <summary>Every screen of the console, in the menu's order. None admits a role that the API refuses for the same command or query.</summary>
internal static class ConsoleSite
{
    private const Roles Staff = ConsoleSession.Staff;
    private const Roles Admin = Roles.Admin;

    public static Site Site { get; } = new(
        ConsoleSession.Root,
        [
            .. Site.Section("", "Dashboard", "", Staff, Dashboard.Show, ("move-clock", Admin, SystemScreens.MoveClock), ("sign-out", Staff, SignOut)),
            .. Site.Section(
                "", "Customers", "customers", Staff, CustomerScreens.List,
                ("customer", Staff, CustomerScreens.Show),
                ("usage", Staff, ReportScreen.CustomerUsage),
                ("edit-customer", Admin, CustomerForms.Edit),
                ("grant-credits", Admin, CustomerForms.GrantCredits),
                ("adjust-balance", Admin, CustomerForms.AdjustBalance),
                ("portal-link", Admin, CustomerForms.PortalLink),
                ("erase-customer", Admin, CustomerForms.Erase),
                ("subscribe", Admin, SubscriptionForms.Subscribe),
                ("change-plan", Admin, SubscriptionForms.ChangePlan),
                ("withdraw-change", Admin, SubscriptionForms.WithdrawChange),
                ("extend-grace", Admin, SubscriptionForms.ExtendGrace),
                ("cancel", Admin, SubscriptionForms.Cancel),
                ("renew", Admin, SubscriptionForms.Renew),
                ("pause", Admin, SubscriptionForms.Pause),
                ("resume", Admin, SubscriptionForms.Resume)),
            .. Site.Section(
                "", "Catalog", "catalog", Staff, CatalogScreens.Products,
                ("features", Staff, CatalogScreens.Features),
                ("credit-rules", Staff, CatalogScreens.CreditRules),
                ("coupons", Staff, CatalogScreens.Coupons),
                ("tax-rates", Staff, CatalogScreens.TaxRates),
                ("edit-product", Admin, ProductForms.Product),
                ("edit-plan", Admin, ProductForms.Plan),
                ("edit-price", Admin, ProductForms.Price),
                ("edit-feature", Admin, RuleForms.Feature),
                ("edit-credit-rule", Admin, RuleForms.CreditRule),
                ("edit-coupon", Admin, RuleForms.Coupon),
                ("edit-tax-rate", Admin, RuleForms.TaxRate),
                ("archive", Admin, CatalogEditor.Archive),
                ("add-preset", Admin, CatalogEditor.AddPreset)),
            .. Site.Section("", "Reports", "reports", Staff, ReportScreen.Show),
            .. Site.Section("Billing", "Subscriptions", "subscriptions", Staff, BillingLists.Subscriptions),
            .. Site.Section(
                "Billing", "Invoices", "invoices", Staff, BillingLists.Invoices,
                ("credit-notes", Staff, BillingLists.CreditNotes),
                ("invoice", Staff, InvoiceScreens.Show),
                ("invoice-pdf", Staff, InvoiceScreens.Pdf),
                ("credit-note-pdf", Staff, InvoiceScreens.CreditNotePdf),
                ("record-payment", Admin, InvoiceScreens.RecordPayment),
                ("charge", Admin, InvoiceScreens.Charge),
                ("refund", Admin, InvoiceScreens.Refund),
                ("void", Admin, InvoiceScreens.Void)),
            .. Site.Section("Billing", "Payments", "payments", Staff, BillingLists.Payments, ("refunds", Staff, BillingLists.Refunds), ("disputes", Staff, BillingLists.Disputes)),
            .. Site.Section("Billing", "Credits", "credits", Staff, BillingLists.Credits),
            .. Site.Section(
                "Billing", "Deliveries", "deliveries", Staff, ScheduleLists.Deliveries,
                ("recurring-deliveries", Staff, ScheduleLists.Recurring),
                ("manifest", Staff, ScheduleLists.Manifest),
                ("update-delivery", Admin, ScheduleLists.UpdateDelivery),
                ("calendar", Staff, CalendarScreens.Show),
                ("edit-dates", Admin, CalendarScreens.EditDates),
                ("cancel-deliveries", Admin, CalendarScreens.CancelDeliveries),
                ("pause-dates", Admin, CalendarScreens.PauseDates)),
            .. Site.Section("Billing", "Trip passes", "trip-passes", Staff, ScheduleLists.TripPasses, ("trips", Staff, ScheduleLists.Trips)),
            .. Site.Section("Operations", "Alerts", "alerts", Staff, ActivityScreens.Alerts, ("acknowledge", Admin, ActivityScreens.Acknowledge)),
            .. Site.Section("Operations", "Activity", "activity", Staff, ActivityScreens.Events, ("catalog-changes", Staff, ActivityScreens.CatalogChanges)),
            .. Site.Section(
                "Operations", "Webhooks and mail", "webhooks", Staff, MessageScreens.Webhooks,
                ("provider-events", Admin, MessageScreens.ProviderEvents),
                ("mail", Staff, MessageScreens.Mail),
                ("replay", Admin, MessageScreens.Replay),
                ("endpoints", Admin, EndpointScreens.List),
                ("edit-endpoint", Admin, EndpointScreens.Edit),
                ("delete-endpoint", Admin, EndpointScreens.Delete)),
            .. Site.Section("Operations", "Import", "imports", Staff, ImportScreens.List, ("import", Admin, ImportScreens.Upload)),
            .. Site.Section("Operations", "API keys", "keys", Admin, KeyScreens.List, ("new-key", Admin, KeyScreens.Create), ("revoke-key", Admin, KeyScreens.Revoke)),
            .. Site.Section("Operations", "Health", "health", Staff, SystemScreens.Health, ("retry-projections", Admin, SystemScreens.Retry), ("verify", Admin, SystemScreens.Verify)),
        ]);

    private static Task<View> SignOut(Visit visit) => Task.FromResult(new View("Sign out")
    {
        Form = new Form("Sign out", visit.Url(""), async _ =>
        {
            await visit.Http.SignOutAsync(ConsoleSession.Scheme);
            return new Outcome(null, ConsoleSession.SignInPath);
        }),
    });
}
