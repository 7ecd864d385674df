using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Domain.Reports;

/// <summary>A live subscription as the reports last counted it.</summary>
public sealed record CountedSubscription(string Id, string Plan, SubscriptionStatus Status, Currency Currency, long Monthly, Instant? GraceSince);

public sealed record UnconvertedTrial(string Product, Currency Currency, Instant StartedAt);

/// <param name="FreeSince">When the customer began it on a free plan. Null once they have paid for it.</param>
public sealed record TakenProduct(string Product, Currency Currency, Instant? FreeSince);

/// <summary>What the reports have counted for one customer, so that each change can be booked as a difference. Its id is the customer's.</summary>
public sealed class Standing : Aggregate
{
    private const int MostReasonLength = 60;

    private Standing()
    {
    }

    public IReadOnlyList<CountedSubscription> Subscriptions { get; private set; } = [];

    public IReadOnlyList<UnconvertedTrial> Trials { get; private set; } = [];

    public IReadOnlyList<TakenProduct> Products { get; private set; } = [];

    /// <summary>The currencies in which the customer has ever had MRR, which tells a return from a first time.</summary>
    public IReadOnlyList<Currency> PaidIn { get; private set; } = [];

    public static Standing Open(string customerId) => new() { Id = customerId };

    /// <summary>Months and years divide. Days and weeks scale to 30 days.</summary>
    public static long Monthly(long amount, BillingPeriod period) => period.Unit switch
    {
        PeriodUnit.Month => Money.Share(amount, 1, period.Count),
        PeriodUnit.Year => Money.Share(amount, 1, 12 * period.Count),
        PeriodUnit.Week => Money.Share(amount, 30, 7 * period.Count),
        _ => Money.Share(amount, 30, period.Count),
    };

    /// <summary>Takes back the words under which a cancellation was counted, if it was.</summary>
    public static Fact? WithdrawReason(SubscriptionChanged before, SubscriptionChanged change, Price priceBefore) =>
        change.Status == SubscriptionStatus.Canceled && Monthly(before.RecurringAmount, priceBefore.Period) > 0 && GivenReason(change) is { } reason
            ? new Fact(change.At, priceBefore.Currency, Figure.Cancellations, -1, reason)
            : null;

    public IReadOnlyList<Fact> Follow(SubscriptionChanged change, Offer offer)
    {
        var price = offer.Price;
        var before = Subscriptions.FirstOrDefault(counted => counted.Id == change.SubscriptionId);
        var after = change.Status.HasEnded() ? null : new CountedSubscription(
            change.SubscriptionId,
            CatalogEntry.PlanKey(change.Offer.Product, change.Offer.Plan),
            change.Status,
            price.Currency,
            Monthly(change.RecurringAmount, price.Period),
            change.Status == SubscriptionStatus.GracePeriod ? before?.GraceSince ?? change.At : null);
        if (before == after)
            return [];

        var earlier = Subscriptions;
        Subscriptions = [.. earlier.Where(counted => counted != before).Append(after).OfType<CountedSubscription>()];
        return
        [
            .. new[] { before?.Currency, after?.Currency }.OfType<Currency>().Distinct().SelectMany(currency => MrrMovement(earlier, currency, change.At)).ToList(),
            .. PlanCounts(before, after, change.At),
            .. GraceSteps(before, after, change),
            .. TrialSteps(before, change, price),
            .. FreeSteps(change, offer),
            .. Cancellation(before, change),
        ];
    }

    private IEnumerable<Fact> MrrMovement(IReadOnlyList<CountedSubscription> earlier, Currency currency, Instant at)
    {
        long Sum(IEnumerable<CountedSubscription> counted) => counted.Where(one => one.Currency == currency).Sum(one => one.Monthly);
        var (was, now) = (Sum(earlier), Sum(Subscriptions));
        if (was == now)
            return [];

        var isReturn = PaidIn.Contains(currency);
        if (!isReturn)
            PaidIn = [.. PaidIn, currency];

        Fact Of(Figure figure, long value) => new(at, currency, figure, value);
        return (was, now) switch
        {
            (0, _) when isReturn => [Of(Figure.MrrReactivation, now), Of(Figure.CustomersReactivated, 1)],
            (0, _) => [Of(Figure.NewMrr, now), Of(Figure.NewCustomers, 1)],
            (_, 0) => [Of(Figure.MrrChurn, was), Of(Figure.CustomersChurned, 1)],
            _ => [Of(now > was ? Figure.MrrExpansion : Figure.MrrContraction, Math.Abs(now - was))],
        };
    }

    private static IEnumerable<Fact> PlanCounts(CountedSubscription? before, CountedSubscription? after, Instant at)
    {
        if (before is not null)
            yield return new(at, before.Currency, Figure.Subscriptions, -1, $"{before.Plan} {before.Status.ToSnakeCase()}");
        if (after is not null)
            yield return new(at, after.Currency, Figure.Subscriptions, 1, $"{after.Plan} {after.Status.ToSnakeCase()}");
    }

    /// <summary>An outcome is counted on the day that its grace began, so that a rate compares like with like.</summary>
    private static IEnumerable<Fact> GraceSteps(CountedSubscription? before, CountedSubscription? after, SubscriptionChanged change) => (before?.GraceSince, after?.GraceSince) switch
    {
        (null, { } since) => [new(since, after!.Currency, Figure.GraceEntered, 1)],
        ({ } since, null) => [new(since, before!.Currency, change.Change == SubscriptionChange.Recovered ? Figure.GraceRecovered : Figure.GraceLost, 1)],
        _ => [],
    };

    /// <summary>A trial converts when the customer first pays for its product, and is counted on the day that it began.</summary>
    private List<Fact> TrialSteps(CountedSubscription? before, SubscriptionChanged change, Price price)
    {
        if (before is null && change.Status == SubscriptionStatus.Trial)
        {
            Trials = [.. Trials, new UnconvertedTrial(change.Offer.Product, price.Currency, change.At)];
            return [new(change.At, price.Currency, Figure.TrialsStarted, 1)];
        }

        if (change.Status != SubscriptionStatus.Active || !price.IsPaid || Trials.FirstOrDefault(trial => trial.Product == change.Offer.Product) is not { } converted)
            return [];

        Trials = [.. Trials.Where(trial => trial != converted)];
        return [new(converted.StartedAt, converted.Currency, Figure.TrialsConverted, 1)];
    }

    /// <summary>A customer starts on a product's free plan once at most, and not after paying for it. A plan with commission is not free.</summary>
    private List<Fact> FreeSteps(SubscriptionChanged change, Offer offer)
    {
        if (change.Status != SubscriptionStatus.Active)
            return [];

        var isFree = !offer.Price.IsPaid && !(offer.Plan.CommissionPercent > 0);
        var known = Products.FirstOrDefault(taken => taken.Product == change.Offer.Product);
        if (known is null)
        {
            Products = [.. Products, new TakenProduct(change.Offer.Product, offer.Price.Currency, isFree ? change.At : null)];
            return isFree ? [new(change.At, offer.Price.Currency, Figure.FreeStarted, 1)] : [];
        }

        if (isFree || known.FreeSince is not { } since)
            return [];

        Products = [.. Products.Select(taken => taken == known ? taken with { FreeSince = null } : taken)];
        return [new(since, known.Currency, Figure.FreeConverted, 1)];
    }

    private static IEnumerable<Fact> Cancellation(CountedSubscription? before, SubscriptionChanged change) => before is { Monthly: > 0 } && change.Status.HasEnded()
        ? [new(change.At, before.Currency, Figure.Cancellations, 1, change.Status == SubscriptionStatus.Expired ? "not paid" : GivenReason(change) ?? "no reason given")]
        : [];

    private static string? GivenReason(SubscriptionChanged change)
    {
        var given = string.Join(' ', (change.Note ?? "").ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return given is "" ? null : string.Concat(given.EnumerateRunes().Take(MostReasonLength));
    }
}
