using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Entitlements;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Application.Wallets;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.Account;

/// <summary>What the console's customer page and the portal both show. Each site offers the actions that it has screens for.</summary>
internal static class AccountBlocks
{
    private const int MostShown = 20;

    public static bool IsOver(this SubscriptionDto s) => s.Status is SubscriptionStatus.Canceled or SubscriptionStatus.Expired;

    /// <summary>The list finds them, and each live one is read again, because only that is right before the jobs have run.</summary>
    public static async Task<IReadOnlyList<SubscriptionDto>> SubscriptionsAsync(Visit visit, string customerId)
    {
        List<SubscriptionDto> current = [];
        foreach (var listed in await visit.RowsAsync(new ListSubscriptionsQuery { CustomerId = customerId }))
            current.Add(listed.IsOver() || current.Count >= MostShown ? listed : await visit.Send(new GetSubscriptionQuery(listed.Id)));

        return current;
    }

    /// <summary>For a paid plan that will run out, or has, with no invoice waiting.</summary>
    public static Link? RenewLink(Visit visit, SubscriptionDto s) =>
        s is { Amount: > 0, CancelAt: null, ManagedBy: null } and ({ Status: SubscriptionStatus.GracePeriod } or { Status: SubscriptionStatus.Active, AutoRenew: false })
        && s.LatestInvoice?.Status != InvoiceStatus.Open
            ? visit.Link("Renew now", "renew", s.Id)
            : null;

    public static Facts Subscription(Visit visit, CatalogDefinition catalog, SubscriptionDto s)
    {
        Cell Date(Instant? at) => Cell.Date(at, s.TimeZone);
        var change = s.ScheduledChange ?? s.PendingChange;
        var live = !s.IsOver();
        var stopping = s.Status == SubscriptionStatus.Paused || s.CancelAt is not null;
        return new Facts(
            ("Price", Words.Price(s.Amount, s.Currency, s.Period)),
            ("Started", Date(s.StartedAt)),
            (s.Status == SubscriptionStatus.Trial ? "Trial ends" : s is { AutoRenew: true, CancelAt: null, Status: SubscriptionStatus.Active } ? "Renews" : "Paid until", Date(live ? s.CurrentPeriodEnd : null)),
            ("Grace ends", Date(s.Status == SubscriptionStatus.GracePeriod ? s.GraceEndsAt : null)),
            ("Cancels", Date(live ? s.CancelAt : null)),
            ("Resumes", Date(s.ResumeAt)),
            ("Ended", Date(s.EndedAt)),
            ("Reason for leaving", s.Cancellation?.Reason),
            ("Changing to", change is null ? null : new Cell(catalog.PlanName(s.Product, change.Plan)) { Note = change.At is { } at ? $"on {Display.Date(at, s.TimeZone)}" : "once it is paid for" }),
            ("Extra grace", live && s.AdminGraceDays > 0 ? $"{s.AdminGraceDays} days" : null),
            ("Coupon", s.Coupon),
            ("Members", s.Members.Count == 0 ? null : $"{s.Members.Count}"),
            ("Commission so far", s.AccruedCommission == 0 ? null : Display.Amount(s.AccruedCommission, s.Currency)))
        {
            Title = catalog.PlanName(s.Product, s.Plan),
            Badge = Cell.Badge(s.Status),
            IsBoxed = true,
            Actions = !live ? [] :
            [
                RenewLink(visit, s),
                visit.Link("Change plan", "change-plan", s.Id),
                stopping ? visit.Post(s.CancelAt is null ? "Resume" : "Keep subscription", "resume", s.Id) : null,
                change is null ? null : visit.Post("Withdraw change", "withdraw-change", s.Id),
                s.CancelAt is null ? visit.Link("Extend grace", "extend-grace", s.Id) : null,
                stopping ? null : visit.Link("Pause", "pause", s.Id),
                s.CancelAt is null || !visit.IsPortal ? visit.Link("Cancel", "cancel", s.Id) : null,
            ],
        };
    }

    public static async Task<Block?> UsageAsync(Visit visit, string customerId, DateTimeZone zone)
    {
        var catalog = await visit.CatalogAsync();
        var counted = (await visit.RowsAsync(new ListEntitlementsQuery { Id = customerId }))
            .Where(e => e.Kind is FeatureKind.Limit or FeatureKind.Quota && (e.Unlimited || e.Limit > 0))
            .Select(e => (catalog.FeatureName(e.Feature), e.Used ?? 0, e.Limit, e.ResetsAt is { } at ? $"Resets {Display.Date(at, zone)}" : null))
            .ToList();
        return counted.Count == 0 ? null : new Meters(counted) { Title = "Usage" };
    }

    public static async Task<Block?> WalletAsync(Visit visit, string customerId, DateTimeZone zone, Link all)
    {
        var wallet = await visit.Send(new GetWalletQuery(customerId));
        var entries = await visit.ExcerptAsync("Credit transactions", new ListLedgerQuery { Id = customerId }, Tables.Credits, all);
        if (wallet.Lots.Count == 0 && entries is not Table)
            return null;

        var expiring = wallet.Lots.Where(lot => lot is { Spendable: > 0, ExpiresAt: not null }).MinBy(lot => lot.ExpiresAt);
        var balance = new Stats(
            ("Credits to spend", Words.Number(wallet.Balance), wallet.Lots.Any(lot => lot.OwnerId != customerId) ? "Shared credits included" : null),
            ("Held", Words.Number(wallet.Held), null),
            ("Next to expire", Words.Number(expiring?.Spendable ?? 0), expiring?.ExpiresAt is { } at ? $"on {Display.Date(at, zone)}" : null));
        return new Group([balance, entries is Table table ? table with { Title = null } : entries]) { Title = "Wallet", Actions = [all.Plain()] };
    }
}
