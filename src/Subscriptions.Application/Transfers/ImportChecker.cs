using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Transfers;

namespace Subscriptions.Application.Transfers;

/// <summary>Checks rows, a batch at a time, against one another and against what is stored. It writes nothing.</summary>
internal sealed class ImportChecker(IImportLookups lookups, SubscriberCopies subscribers, StripeImport stripe, Clock clock)
{
    /// <summary>The row that first claimed each thing. Hashes keep it to a few dozen bytes a row.</summary>
    private readonly Dictionary<UInt128, int> _claims = [];
    private readonly Dictionary<UInt128, int> _newProfiles = [];
    private readonly Dictionary<UInt128, UInt128> _stripePairs = [];

    public List<RowError> Errors { get; } = [];

    public int Created { get; private set; }

    public async Task<List<ImportRow>> ReadAsync(ImportRowReader reader, TableRow[] batch, List<RowError> errors, CancellationToken ct) =>
        [.. (await ReadWithCustomersAsync(reader, batch, errors, ct)).Select(read => read.Row)];

    public async Task CheckAsync(ImportRowReader reader, TableRow[] batch, CancellationToken ct)
    {
        var rows = await ReadWithCustomersAsync(reader, batch, Errors, ct);
        var known = rows.Where(read => read.Known is not null).Select(read => read.Row).ToList();
        var marks = (await lookups.ListMarksAsync([.. known.Select(ImportMarks.OfPlan).Concat(known.Select(ImportMarks.OfCredits)).OfType<string>()], ct)).ToDictionary(mark => mark.Id);
        List<ImportRow> atStripe = [];
        foreach (var (row, customer) in rows)
        {
            var isNew = customer is null && IsFirstOfNewCustomer(row);
            var isNewPlan = await IsNewPlanAsync(row, customer, marks, ct);
            isNew |= IsNewCredits(row, marks);
            Created += isNew || isNewPlan ? 1 : 0;
            if (isNewPlan && row.Plan!.Stripe is { } ids && ClaimStripeIds(row, ids))
                atStripe.Add(row);
        }

        Errors.AddRange(await stripe.CheckAsync(atStripe, ct));
    }

    private static UInt128 KeyOf(string text) => UInt128.Parse(ImportMarks.Hash(text), System.Globalization.NumberStyles.HexNumber, provider: null);

    private async Task<List<(ImportRow Row, Customer? Known)>> ReadWithCustomersAsync(ImportRowReader reader, TableRow[] batch, List<RowError> errors, CancellationToken ct)
    {
        string? IdOf(TableRow row) => row.Cells.GetValueOrDefault("customer_id");
        var customers = (await lookups.ListCustomersAsync([.. batch.Select(IdOf).Where(InputRules.IsId).Distinct()!], ct)).ToDictionary(customer => customer.Id);
        return
        [
            .. from cells in batch
               let known = customers.GetValueOrDefault(IdOf(cells) ?? "")
               let row = reader.Read(cells, known, errors)
               where row is not null
               select (row, known),
        ];
    }

    /// <summary>A customer's type and zone decide what their rows mean, so their rows must agree on them.</summary>
    private bool IsFirstOfNewCustomer(ImportRow row)
    {
        var (key, profile) = (KeyOf($"customer\n{row.CustomerId}"), HashCode.Combine(row.Profile.Type, row.Profile.TimeZone.Id));
        if (_newProfiles.TryAdd(key, profile))
            return true;
        if (_newProfiles[key] != profile)
            Errors.Add(new RowError(row.Number, "customer_id", "An earlier row gives this customer another type or time_zone."));

        return false;
    }

    private async Task<bool> IsNewPlanAsync(ImportRow row, Customer? customer, Dictionary<string, ImportMark> marks, CancellationToken ct)
    {
        if (row.Plan is not { } plan || !Claim(row, "price", ImportMarks.OfPlan(row)!, "is the same subscription"))
            return false;

        var (product, isLive) = (plan.Offer.Product, plan.End > clock.Now);
        if (isLive && !product.Stackable)
            Claim(row, "price", $"product\n{row.CustomerId}\n{product.Key}", $"already gives the customer a running subscription to {product.Name}");
        if (marks.ContainsKey(ImportMarks.OfPlan(row)!))
            return false;

        if (isLive && customer is not null && (await subscribers.LoadAsync(customer.Id, ct)).Subscriber.RefusalToImport(plan.Offer) is { } refusal)
            Errors.Add(new RowError(row.Number, "price", refusal.Message));

        return true;
    }

    private bool ClaimStripeIds(ImportRow row, StripeIds ids)
    {
        var before = Errors.Count;
        Claim(row, StripeImport.SubscriptionColumn, $"stripe\n{ids.Subscription}", "has the same Stripe subscription");
        if (row.Plan!.End <= clock.Now)
            Errors.Add(new RowError(row.Number, "period_end", "The period is over. For a subscription that Stripe renews, import the one that is running."));

        var (ours, theirs) = (KeyOf($"ours\n{row.CustomerId}"), KeyOf($"theirs\n{ids.Customer}"));
        if (_stripePairs.GetValueOrDefault(ours, theirs) == theirs && _stripePairs.GetValueOrDefault(theirs, ours) == ours)
            (_stripePairs[ours], _stripePairs[theirs]) = (theirs, ours);
        else
            Errors.Add(new RowError(row.Number, StripeImport.CustomerColumn, "An earlier row gives this customer another Stripe id, or this Stripe id to another customer."));

        return Errors.Count == before;
    }

    private bool IsNewCredits(ImportRow row, Dictionary<string, ImportMark> marks)
    {
        if (row.Credits is not { } credits || !Claim(row, "credits", ImportMarks.OfCredits(row)!, "already gives the customer credits with this expiry"))
            return false;
        if (!marks.TryGetValue(ImportMarks.OfCredits(row)!, out var mark))
            return true;

        if (mark.Credits != credits.Amount)
            Errors.Add(new RowError(row.Number, "credits", FormattableString.Invariant($"{mark.Credits:0.##} credits were imported for this customer before. Grant or deduct the difference instead.")));

        return false;
    }

    private bool Claim(ImportRow row, string column, string thing, string clash)
    {
        if (_claims.TryAdd(KeyOf(thing), row.Number))
            return true;

        Errors.Add(new RowError(row.Number, column, $"Row {_claims[KeyOf(thing)]} {clash}. Keep one of the two."));
        return false;
    }
}
