using NodaTime.Text;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Customers;

namespace Subscriptions.Domain.Tests;

internal static class Given
{
    public static readonly Currency Usd = Currency.Of("USD");

    public static readonly Gen<DateTimeZone> AnyZone = Gen.OneOf(DateTimeZoneProviders.Tzdb.Ids.ToArray()).Select(id => DateTimeZoneProviders.Tzdb[id]);

    public static Instant Utc(string text) => InstantPattern.General.Parse(text.Contains('T') ? text : $"{text}T00:00:00Z").Value;

    public static BillingAccount Account(ScratchChangeSet changes, DateTimeZone? zone = null, TaxRate? tax = null, params Product[] products)
    {
        var entries = CatalogEntry.Flatten(new CatalogDefinition(Products: products, TaxRates: tax is null ? [] : [tax])).Select(entry => entry with { Version = 1 });
        var customer = Customer.Register("ann", new CustomerProfile("Ann", null, "customer", zone ?? DateTimeZone.Utc, tax?.Country), changes, Utc("2020-01-01"));
        return new BillingAccount(customer, [], new CatalogSnapshot([.. entries]), BillingPolicy.Default, new SellerDetails("Seller"), changes);
    }

    public static void Pay(this BillingAccount account, Invoice invoice, Instant now) =>
        Assert.True(account.Receive(invoice, "pay", new Money(invoice.AmountDue, invoice.Currency), mayReinstate: false, now));

    /// <summary>The same cases on every run, where the library would fix only the first. A failure names its case.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> check)
    {
        for (var seed = 1; seed <= count; seed++)
        {
            var value = cases.Generate(new PCG(1, (ulong)seed), null, out _);
            try
            {
                check(value);
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Failed for seed {seed}: {Check.Print(value)}", error);
            }
        }
    }
}
