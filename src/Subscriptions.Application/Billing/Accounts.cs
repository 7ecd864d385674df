using Subscriptions.Application.Catalog;
using Subscriptions.Application.Customers;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Customers;

namespace Subscriptions.Application.Billing;

/// <summary>Opens a customer's books for change, under their lock.</summary>
internal sealed class Accounts(CustomerLocks locks, IInvoiceRepository invoices, AccountLoader loader, IChangeSet changes, UnitOfWorkCache cache, Caller caller)
{
    public async Task<BillingAccount> LockAsync(string customerId, CancellationToken ct)
    {
        var customer = await locks.LockAsync(customerId, ct);
        return cache.Find<BillingAccount>(customerId) ?? cache.Keep(customerId, await loader.LoadAsync(customer, changes, ct));
    }

    public async Task<(BillingAccount Account, Invoice Invoice)> LockInvoiceAsync(string invoiceId, CancellationToken ct)
    {
        var account = await LockAsync(await invoices.GetOwnerAsync(invoiceId, caller, ct), ct);
        return (account, account.FindInvoice(invoiceId) ?? await invoices.GetAsync(invoiceId, ct));
    }
}

internal sealed class AccountLoader(IInvoiceRepository invoices, ICatalogStore catalogs, BillingPolicy policy, SellerDetails seller)
{
    public async Task<BillingAccount> LoadAsync(Customer customer, IChangeSet changes, CancellationToken ct) =>
        new(customer, await invoices.ListOpenAsync(customer.Id, ct), await catalogs.GetAsync(ct), policy, seller, changes);
}
