using Subscriptions.Application.Customers;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Customers;

namespace Subscriptions.Application.Transfers;

/// <summary>One row, understood.</summary>
internal sealed record ImportRow(int Number, string CustomerId, CustomerProfile Profile, ImportedPlan? Plan, ImportedCredits? Credits);

internal sealed record ImportedPlan(Offer Offer, Instant Start, Instant End, bool? AutoRenew, string AsWritten, StripeIds? Stripe);

internal sealed record StripeIds(string Customer, string Subscription);

internal sealed record ImportedCredits(decimal Amount, Instant? ExpiresAt, string ExpiryAsWritten);

/// <summary>Turns cells into values, and says for each cell that it cannot read why not.</summary>
internal sealed class ImportRowReader(CatalogSnapshot catalog, DateOrder? order, bool isOrderStated, Instant now)
{
    public static readonly string[] DateColumns = ["period_start", "period_end", "credits_expire_at"];

    public static readonly string[] Columns =
    [
        "customer_id", "name", "email", "type", "time_zone", "country", "region", "address", "tax_id", "price", "auto_renew", "credits", .. DateColumns,
        StripeImport.CustomerColumn, StripeImport.SubscriptionColumn,
    ];

    private static readonly SaveCustomerValidator Profiles = new();

    /// <param name="known">The customer if they exist, whose own type and zone then count.</param>
    public ImportRow? Read(TableRow row, Customer? known, List<RowError> errors)
    {
        var before = errors.Count;
        var cells = new Cells(row, errors);
        if (row.Problem is not null)
        {
            cells.Fail("", row.Problem);
            return null;
        }

        foreach (var column in Columns.Where(column => cells[column]?.Contains('\uFFFD') == true))
            cells.Fail(column, "It has a character that was damaged by a wrong encoding. Type it again, and save the file as UTF-8.");

        var id = cells.Required("customer_id");
        var profile = ReadProfile(cells, id, known);
        var owner = known?.Profile ?? profile;
        var read = new ImportRow(row.Number, id ?? "", profile, ReadPlan(cells, owner), ReadCredits(cells, owner.TimeZone));
        return errors.Count == before ? read : null;
    }

    private static CustomerProfile ReadProfile(Cells cells, string? id, Customer? known)
    {
        var zone = cells["time_zone"] is { } name ? DateTimeZoneProviders.Tzdb.GetZoneOrNull(name) : DateTimeZone.Utc;
        if (zone is null)
            cells.Fail("time_zone", $"'{cells["time_zone"]}' is not an IANA time zone, such as Asia/Kolkata.");

        var profile = new CustomerProfile(
            (known is null ? cells.Required("name") : known.Name) ?? "-", cells["email"], cells["type"] ?? Customer.DefaultType, zone ?? DateTimeZone.Utc,
            cells["country"]?.ToUpperInvariant(), cells["region"], cells["address"], cells["tax_id"]);
        foreach (var error in Profiles.Validate(new SaveCustomerCommand(id ?? "-", profile)).Errors)
            cells.Fail(error.PropertyName switch { "id" => "customer_id", "taxId" => "tax_id", var field => field }, error.ErrorMessage);

        return profile;
    }

    private ImportedPlan? ReadPlan(Cells cells, CustomerProfile owner)
    {
        if ((cells["price"] ?? cells["period_start"] ?? cells["period_end"] ?? cells[StripeImport.SubscriptionColumn]) is null)
            return null;

        var offer = cells.Required("price") is { } price ? catalog.FindOffer(price) : null;
        if (offer is null && cells["price"] is { } unknown)
            cells.Fail("price", $"There is no price '{unknown}' on sale. Apply the catalog first.");
        if (offer?.Plan.IsOpenTo(owner.Type) == false)
            cells.Fail("price", $"Plan '{offer.Plan.Key}' is not for a {owner.Type}. Give the customer's type in a column 'type'.");

        var (start, end) = (ReadDate(cells, "period_start", owner.TimeZone, required: true), ReadDate(cells, "period_end", owner.TimeZone, required: true));
        if (start > now)
            cells.Fail("period_start", $"It is after now, which is {now}. Import the period that is running.");
        if (end <= start)
            cells.Fail("period_end", "It must be after period_start.");

        var autoRenew = cells["auto_renew"] is { } text ? CellNumbers.ParseSwitch(text) : null;
        if (autoRenew is null && cells["auto_renew"] is not null)
            cells.Fail("auto_renew", "It must be yes or no.");

        var stripe = ReadStripeIds(cells, offer);
        return offer is null || start is null || end is null
            ? null
            : new ImportedPlan(offer, start.Value, end.Value, autoRenew, $"{AsWritten(cells, "period_start")}\n{AsWritten(cells, "period_end")}", stripe);
    }

    private static StripeIds? ReadStripeIds(Cells cells, Offer? offer)
    {
        if (cells[StripeImport.SubscriptionColumn] is null)
            return null;
        if (offer is { Price.StripePriceId: null })
            cells.Fail("price", $"Price '{offer.Price.Key}' has no stripePriceId, so Stripe cannot renew it. Give it one in the catalog.");

        string Read(string column, string prefix)
        {
            var id = cells.Required(column);
            if (id is not null && !(InputRules.IsKey(id) && id.StartsWith(prefix, StringComparison.Ordinal)))
                cells.Fail(column, $"'{id}' is not an id of Stripe's that starts with {prefix}.");

            return id ?? "";
        }

        return new StripeIds(Read(StripeImport.CustomerColumn, "cus_"), Read(StripeImport.SubscriptionColumn, "sub_"));
    }

    private ImportedCredits? ReadCredits(Cells cells, DateTimeZone zone)
    {
        var expiresAt = ReadDate(cells, "credits_expire_at", zone, required: false);
        if (cells["credits"] is not { } text)
            return null;

        var credits = CellNumbers.ParseCredits(text);
        if (credits is null or > InputRules.MostCredits)
            cells.Fail("credits", $"'{text}' is not a clear number from 0 to {InputRules.MostCredits} with at most two decimals. Write it as 1234.50.");

        return credits > 0 ? new ImportedCredits(credits.Value, expiresAt, AsWritten(cells, "credits_expire_at")) : null;
    }

    private Instant? ReadDate(Cells cells, string column, DateTimeZone zone, bool required)
    {
        if ((required ? cells.Required(column) : cells[column]) is not { } text)
            return null;

        var (value, problem) = CellDates.Parse(text, order, isOrderStated, zone);
        if (problem is not null)
            cells.Fail(column, problem);

        return value;
    }

    /// <summary>The same for every spelling of a date, and in every zone.</summary>
    private string AsWritten(Cells cells, string column) => cells[column] is { } text ? $"{CellDates.Parse(text, order, isOrderStated, DateTimeZone.Utc).Value}" : "";

    private sealed class Cells(TableRow row, List<RowError> errors)
    {
        private const int MostQuoted = 300;

        public string? this[string column] => row.Cells.GetValueOrDefault(column);

        public string? Required(string column)
        {
            if (this[column] is null)
                Fail(column, "It is empty, and is required.");

            return this[column];
        }

        public void Fail(string column, string message) =>
            errors.Add(new RowError(row.Number, column, message.Length <= MostQuoted ? message : $"{string.Concat(message.EnumerateRunes().Take(MostQuoted))}…"));
    }
}
