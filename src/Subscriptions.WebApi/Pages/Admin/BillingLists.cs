using Subscriptions.Application.Billing;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Application.Payments;
using Subscriptions.Application.Wallets;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Payments;
using Subscriptions.Domain.Wallets;
using Subscriptions.WebApi.Pages.Account;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Admin;

internal static class BillingLists
{
    private static readonly (string, string)[] InvoiceTabs = [("Invoices", "invoices"), ("Credit notes", "credit-notes")];
    private static readonly (string, string)[] PaymentTabs = [("Payments", "payments"), ("Refunds", "refunds"), ("Disputes", "disputes")];

    public static async Task<View> Subscriptions(Visit visit)
    {
        var catalog = await visit.CatalogAsync();
        return await visit.ListAsync(
            "Subscriptions",
            new ListSubscriptionsQuery { CustomerId = visit.CustomerId(), Status = visit.Status(), Product = visit.Query("product") },
            (_, rows) => DrawSubscriptions(visit, catalog, rows),
            Filters.Status<SubscriptionStatus>(),
            Field.Select("product", "Product", catalog.Products!.Select(product => (product.Key, product.Name))).Or("Any"),
            Filters.Customer);
    }

    public static Table DrawSubscriptions(Visit visit, CatalogDefinition catalog, IEnumerable<SubscriptionDto> subscriptions) => Table.Of(
        subscriptions,
        "No subscriptions yet. Start one from a customer's page, or import those that you have.",
        ("Customer", s => visit.Customer(s.CustomerId)),
        ("Plan", s => catalog.PlanName(s.Product, s.Plan)),
        ("Status", s => s.CancelAt is not null && !s.IsOver() ? Cell.Badge("Canceling", Tone.Warn) : Cell.Badge(s.Status)),
        ("Price", s => new Cell(Words.Price(s.Amount, s.Currency, s.Period)) { AlignsRight = true, Style = "figure" }),
        ("Started", s => Cell.Date(s.StartedAt, s.TimeZone)),
        ("Until", s => Cell.Date(s.EndedAt ?? s.CurrentPeriodEnd, s.TimeZone)));

    public static async Task<View> Invoices(Visit visit) => (await visit.ListAsync(
        "Invoices",
        new ListInvoicesQuery { CustomerId = visit.CustomerId(), Status = visit.Status(), Number = visit.Query("number") },
        Tables.Invoices,
        Filters.Status<InvoiceStatus>(),
        new Field("number", "Number"),
        Filters.Customer)).Among(visit, InvoiceTabs);

    public static async Task<View> CreditNotes(Visit visit) =>
        (await visit.ListAsync("Credit notes", new ListCreditNotesQuery { CustomerId = visit.CustomerId() }, Tables.CreditNotes, Filters.Customer)).Among(visit, InvoiceTabs);

    public static async Task<View> Payments(Visit visit) => (await visit.ListAsync(
        "Payments",
        new ListPaymentsQuery { CustomerId = visit.CustomerId(), Status = visit.Status(), Provider = visit.Query("provider")?.ToLowerInvariant(), Reference = visit.Query("reference") },
        Tables.Payments,
        Filters.Status<PaymentStatus>(),
        new Field("provider", "Provider"),
        new Field("reference", "Reference"),
        Filters.Customer)).Among(visit, PaymentTabs);

    public static async Task<View> Refunds(Visit visit) => (await visit.ListAsync(
        "Refunds", new ListRefundsQuery { CustomerId = visit.CustomerId(), Status = visit.Status() }, Tables.Refunds, Filters.Status<RefundStatus>(), Filters.Customer)).Among(visit, PaymentTabs);

    public static async Task<View> Disputes(Visit visit) => (await visit.ListAsync(
        "Disputes",
        new ListDisputesQuery { CustomerId = visit.CustomerId(), Status = visit.Status() },
        (_, rows) => Table.Of(
            rows,
            "No disputes. Providers report them here, and you answer them in the provider's own dashboard.",
            ("Opened", d => new Cell(visit.Time(d.OpenedAt)) { Url = visit.Url("invoice", d.InvoiceId) }),
            ("Customer", d => visit.Customer(d.CustomerId)),
            ("Amount", d => Cell.Money(d.Amount, d.Currency)),
            ("Status", d => Cell.Badge(d.Status)),
            ("Reason", d => new Cell(d.Reason) { Note = Words.Join(Words.Of(d.Provider), d.ProviderDisputeId) })),
        Filters.Status<DisputeStatus>(),
        Filters.Customer)).Among(visit, PaymentTabs);

    public static Task<View> Credits(Visit visit) => visit.ListAsync(
        "Credit transactions",
        new ListWalletTransactionsQuery { CustomerId = visit.CustomerId(), Type = visit.Query("type"), Reference = visit.Query("reference") },
        Tables.Credits,
        Field.Choice<EntryType>("type", "Type").Or("Any"),
        new Field("reference", "Reference"),
        Filters.Customer);
}
