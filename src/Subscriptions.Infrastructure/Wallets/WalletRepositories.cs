using Microsoft.EntityFrameworkCore;
using Subscriptions.Application.Wallets;
using Subscriptions.Domain.Entitlements;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Wallets;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Wallets;

internal sealed class WalletRepository(Session session) : Repository<Wallet>(session), IWalletRepository
{
    private static readonly CompiledQuery<string, Pool> SharedWith = new((db, customerId) => db.Set<AccessGrant>()
        .Where(grant => grant.CustomerId == customerId && grant.OwnerId != customerId && grant.Status != SubscriptionStatus.Canceled && grant.Status != SubscriptionStatus.Expired)
        .Select(grant => new Pool(grant.OwnerId, grant.SubscriptionId, null)));

    public Task<IReadOnlyList<DueItem>> FindDueAsync(Instant now, int limit, CancellationToken ct) => FindDueAsync(nameof(Wallet.NextStepAt), nameof(Wallet.Id), now, limit, ct);

    public async Task<IReadOnlyList<Pool>> ListSharedAsync(string customerId, CancellationToken ct) => await SharedWith.RunAsync(Session, customerId, ct);
}

internal sealed class LotRepository(Session session) : Repository<CreditLot>(session), ILotRepository
{
    /// <summary>More than a subscription can hold periods at once.</summary>
    private const int MostRecent = 30;

    // Against a constant, the SQL would test the bare column, and SQLite would then read the used-up lots too.
    private static readonly Finder<CreditLot, bool> OfCustomer = new((lot, customerId, isOpen) => lot.CustomerId == customerId && lot.IsOpen == isOpen);

    private static readonly Finder<CreditLot> OfInvoice = new((lot, invoiceId) => lot.InvoiceId == invoiceId);

    public Task<IReadOnlyList<CreditLot>> ListOpenAsync(string customerId, CancellationToken ct) => ListAsync(OfCustomer, customerId, true, ct);

    public async Task<IReadOnlyList<CreditLot>> ListOfSubscriptionAsync(string subscriptionId, CancellationToken ct) =>
        await Rows.Where(lot => lot.SubscriptionId == subscriptionId).NewestBefore(null).Take(MostRecent).ToListAsync(ct);

    public Task<IReadOnlyList<CreditLot>> ListOfInvoiceAsync(string invoiceId, CancellationToken ct) => ListAsync(OfInvoice, invoiceId, ct);
}

internal sealed class WalletEntryRepository(Session session) : Repository<WalletEntry>(session), IWalletEntryRepository
{
    private static readonly Finder<WalletEntry> OfSpend = new((entry, spendId) => entry.SpendId == spendId);

    public Task<IReadOnlyList<WalletEntry>> ListOfSpendAsync(string spendId, CancellationToken ct) => ListAsync(OfSpend, spendId, ct);
}

internal sealed class HoldRepository(Session session) : Repository<CreditHold>(session), IHoldRepository
{
    public async Task<CreditHold?> PeekAsync(string customerId, string id, CancellationToken ct) =>
        InputRules.IsId(id) ? await Rows.AsNoTracking().FirstOrDefaultAsync(hold => hold.Id == id && hold.CustomerId == customerId, ct) : null;
}
