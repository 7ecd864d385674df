using Subscriptions.Application.Billing;
using Subscriptions.Application.Customers;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>Customers and their cards at a provider that keeps them.</summary>
internal sealed class SavedCards(
    IUnitOfWork unitOfWork, Accounts accounts, ICustomerRepository customers, IProviderCustomerRepository links, IRecurringSales recurring, ISecrets secrets, Clock clock)
{
    /// <summary>The provider's id for the customer, whom it meets now if it has not yet. Of two that race, the first stands.</summary>
    public async Task<string> IntroduceAsync(ICardVault vault, string provider, string customerId, string attemptId, CancellationToken ct)
    {
        if (await links.FindAsync(customerId, provider, ct) is { } known)
            return secrets.Open(known.SealedReference);

        var customer = await customers.GetAsync(customerId, ct);
        var reference = await vault.CreateCustomerAsync($"{attemptId}-customer", customerId, customer.Name, customer.Email, ct);
        return await unitOfWork.ExecuteAsync(
            async () =>
            {
                var account = await accounts.LockAsync(customerId, CancellationToken.None);
                if (await links.FindAsync(customerId, provider, CancellationToken.None) is { } first)
                    return secrets.Open(first.SealedReference);

                Link(account, provider, reference);
                return reference;
            },
            CancellationToken.None);
    }

    /// <summary>A customer is one customer at a provider, and the other way round.</summary>
    public async Task<Refusal?> RefusalToAdoptAsync(string provider, string customerId, string reference, CancellationToken ct)
    {
        if (await links.FindByDigestAsync(DigestOf(provider, reference), ct) is { } taken)
            return taken.CustomerId == customerId ? null : new Refusal("provider_customer_taken", $"{reference} is already customer '{taken.CustomerId}'.");

        return await links.FindAsync(customerId, provider, ct) is null
            ? null
            : new Refusal("provider_customer_differs", $"The customer already has another id than {reference} at {provider}.");
    }

    /// <summary>For a customer whom the provider knew before we did.</summary>
    public async Task AdoptAsync(BillingAccount account, string provider, string reference, CancellationToken ct)
    {
        (await RefusalToAdoptAsync(provider, account.Customer.Id, reference, ct))?.Throw();
        if (await links.FindAsync(account.Customer.Id, provider, ct) is null)
            Link(account, provider, reference);
    }

    public async Task<string?> SaveAsync(string provider, CardSavedNews news, CancellationToken ct)
    {
        var isCurrent = false;
        var customerId = await WithAccountAsync(provider, news.ProviderCustomerId, (account, link) =>
        {
            if (link.AcceptCardUpdate(news.BegunAt))
            {
                account.Customer.SaveMethod(news.Method.Seal(provider, secrets, clock.Now), clock.Now);
                foreach (var overdue in account.OpenInvoices.Where(invoice => invoice.AutoCharge == AutoCharge.WithRetries && invoice.FailedCharges > 0))
                    account.ChargeNow(overdue, clock.Now);
            }

            isCurrent = Holds(account.Customer, provider, news.Method.Token);
        }, ct);

        if (isCurrent)
            await recurring.UseMethodAsync(customerId!, provider, news.Method.Token, ct);

        return customerId;
    }

    public Task<string?> RemoveAsync(string provider, CardRemovedNews news, CancellationToken ct) => WithAccountAsync(provider, news.ProviderCustomerId, (account, _) =>
    {
        if (Holds(account.Customer, provider, news.Token))
            account.Customer.SaveMethod(null, clock.Now);
    }, ct);

    private void Link(BillingAccount account, string provider, string reference) =>
        account.Changes.Add(ProviderCustomer.Link(account.Changes.NewId("pcu"), account.Customer.Id, provider, secrets.Seal(reference), DigestOf(provider, reference)));

    private bool Holds(Customer customer, string provider, string token) =>
        customer.SavedMethod is { } method && method.Provider == provider && secrets.Open(method.SealedToken) == token;

    private string DigestOf(string provider, string reference) => secrets.Sign($"{provider}-customer", reference);

    private async Task<string?> WithAccountAsync(string provider, string reference, Action<BillingAccount, ProviderCustomer> change, CancellationToken ct)
    {
        if (await links.FindByDigestAsync(DigestOf(provider, reference), ct) is not { } found)
            return null;

        return await unitOfWork.ExecuteAsync(
            async () =>
            {
                change(await accounts.LockAsync(found.CustomerId, CancellationToken.None), await links.GetAsync(found.Id, CancellationToken.None));
                return found.CustomerId;
            },
            ct);
    }
}
