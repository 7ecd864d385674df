using Subscriptions.Application.Lifecycle;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Transfers;

/// <summary>Takes over subscriptions that Stripe already renews, which we would otherwise bill a second time.</summary>
internal sealed class StripeImport(PaymentProviders providers, IManagedSubscriptionRepository links, SavedCards cards, Clock clock)
{
    public const string CustomerColumn = "stripe_customer_id";
    public const string SubscriptionColumn = "stripe_subscription_id";

    private const string Provider = "stripe";
    private const int CallsAtOnce = 4;

    /// <summary>Stripe is asked about each row, because a wrong id would let one customer cancel another's subscription.</summary>
    public async Task<List<RowError>> CheckAsync(IReadOnlyList<ImportRow> rows, CancellationToken ct)
    {
        if (providers.Find(Provider) is not ISubscriptionManager stripe)
            return [.. rows.Select(row => new RowError(row.Number, SubscriptionColumn, "Stripe is not set up. Set Stripe__SecretKey first."))];

        List<RowError?> errors = [];
        foreach (var row in rows)
        {
            var ids = row.Plan!.Stripe!;
            if (await RefusalToLinkAsync(ids, ct) is { } linked)
                errors.Add(new RowError(row.Number, SubscriptionColumn, linked.Message));
            if (await cards.RefusalToAdoptAsync(Provider, row.CustomerId, ids.Customer, ct) is { } taken)
                errors.Add(new RowError(row.Number, CustomerColumn, taken.Message));
        }

        foreach (var together in rows.Chunk(CallsAtOnce))
            errors.AddRange(await Task.WhenAll(together.Select(row => AskAsync(stripe, row, ct))));

        return [.. errors.OfType<RowError>()];
    }

    public async Task LinkAsync(BillingAccount account, Subscription subscription, StripeIds ids, CancellationToken ct)
    {
        if (!subscription.IsLive)
            throw new DomainException("period_over", "The period ended during the import. Import the one that is running.");

        (await RefusalToLinkAsync(ids, ct))?.Throw();
        await cards.AdoptAsync(account, Provider, ids.Customer, ct);
        var price = account.Catalog.Resolve(subscription.Offer).Price;
        account.Changes.Add(ManagedSubscription.Import(account.Changes.NewId("msub"), subscription, Provider, ids.Subscription, price, clock.Now));
    }

    private static async Task<RowError?> AskAsync(ISubscriptionManager stripe, ImportRow row, CancellationToken ct)
    {
        var (ids, price) = (row.Plan!.Stripe!, row.Plan.Offer.Price);
        try
        {
            return await stripe.FetchAsync(ids.Subscription, ct) switch
            {
                var remote when remote.ProviderCustomerId != ids.Customer => new(row.Number, CustomerColumn, $"At Stripe, {ids.Subscription} is not a subscription of {ids.Customer}."),
                { Status: ProviderSubscriptionStatus.Ended } => new(row.Number, SubscriptionColumn, "It has ended at Stripe. Import the row without its Stripe ids."),
                { Status: ProviderSubscriptionStatus.Overdue } => new(row.Number, SubscriptionColumn, "It is not paid up at Stripe. Import it once it is paid or has ended."),
                var remote when remote.PriceId != price.StripePriceId => new(row.Number, "price", $"At Stripe it is on {remote.PriceId}, and '{price.Key}' is {price.StripePriceId}."),
                _ => null,
            };
        }
        catch (DomainException refusal)
        {
            return new RowError(row.Number, SubscriptionColumn, refusal.Message);
        }
    }

    private async Task<Refusal?> RefusalToLinkAsync(StripeIds ids, CancellationToken ct) => await links.FindAsync(Provider, ids.Subscription, ct) is { } link
        ? new Refusal("already_imported", $"{ids.Subscription} already renews {link.SubscriptionId}. Leave the row out.")
        : null;
}
