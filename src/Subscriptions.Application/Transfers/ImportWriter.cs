using Subscriptions.Application.Customers;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Application.Wallets;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Transfers;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Transfers;

/// <summary>Writes one row in one transaction. Whatever is there already is left as it is.</summary>
internal sealed class ImportWriter(
    IUnitOfWork unitOfWork, ICustomerRepository customers, CustomerLocks locks, Subscribers subscribers, WalletLoader wallets, IRepository<ImportMark> marks,
    StripeImport stripe, IChangeSet changes, Caller caller, Clock clock)
{
    /// <returns>Whether anything was created.</returns>
    public Task<bool> WriteAsync(ImportRow row, Actor actor, CancellationToken ct)
    {
        caller.Identify(actor);
        return unitOfWork.ExecuteAsync(() => WriteAsync(row), ct);
    }

    private async Task<bool> WriteAsync(ImportRow row)
    {
        var ct = CancellationToken.None;
        await customers.LockNewIdAsync(row.CustomerId, ct);
        var isNew = await locks.TryLockAsync(row.CustomerId, ct) is null;
        if (isNew)
            locks.HoldNew(Customer.Register(row.CustomerId, row.Profile, changes, clock.Now, imported: true));

        var created = isNew;
        if (row.Plan is { } plan && await MarkAsync(ImportMarks.OfPlan(row)!, null, isNew))
        {
            var subscriber = await subscribers.LockAsync(row.CustomerId, ct);
            var subscription = subscriber.Import(new Purchase(plan.Offer, AutoRenew: plan.AutoRenew), new Interval(plan.Start, plan.End), caller.Actor, clock.Now);
            if (plan.Stripe is { } ids)
                await stripe.LinkAsync(subscriber.Account, subscription, ids, ct);

            created = true;
        }

        if (row.Credits is { } credits && await MarkAsync(ImportMarks.OfCredits(row)!, credits.Amount, isNew))
        {
            var wallet = await wallets.OpenAsync(row.CustomerId, ct);
            wallet.Grant(credits.Amount, credits.ExpiresAt, origin: null, new Memo(Reason: "Imported balance"), clock.Now);
            wallet.CatchUp(clock.Now);
            created = true;
        }

        return created;
    }

    private async Task<bool> MarkAsync(string id, decimal? credits, bool isNewCustomer)
    {
        if (!isNewCustomer && await marks.FindAsync(id, CancellationToken.None) is not null)
            return false;

        changes.Add(ImportMark.Of(id, credits));
        return true;
    }
}
