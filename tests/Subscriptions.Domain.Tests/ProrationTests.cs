using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Domain.Tests;

public sealed class ProrationTests
{
    [Fact]
    public void After_any_changes_the_customer_has_paid_each_price_for_the_local_days_that_they_had_it() =>
        Gen.Select(Given.AnyZone, Gen.Int[0, 730 * 24], Gen.Long[100, 100_000].Array[2, 6], Gen.Int[0, 120].Array[5], Gen.Enum<PlanChangePolicy>()).ForAll(1500, given =>
        {
            var (zone, startHour, amounts, waits, policy) = given;
            var restarts = policy != PlanChangePolicy.Prorate;
            var plans = amounts.Select((amount, i) => new Plan($"p{i}", "Plan") { Prices = [new Price($"p{i}", amount, Given.Usd, BillingPeriod.Parse("P1M"))] });
            var product = new Product("app", "App", PlanChange: restarts ? PlanChangePolicy.Restart : PlanChangePolicy.Prorate) { Plans = [.. plans] };
            var account = Given.Account(new ScratchChangeSet(), zone, null, product);
            var subscriber = new Subscriber(account, []);
            var now = Given.Utc("2027-01-01") + Duration.FromHours(startHour);

            var subscription = subscriber.Subscribe(new Purchase(account.Catalog.FindOffer("p0")!), Actor.System, now);
            PayIfOpen(account.OpenInvoices.Single());

            var fairCost = 0m;
            var (since, periodStart) = (DayOf(now), DayOf(now));
            for (var i = 1; i < amounts.Length; i++)
            {
                now += Duration.FromHours(waits[i - 1]);
                fairCost += (decimal)amounts[i - 1] * (DayOf(now) - since) / PeriodDays();
                (since, periodStart) = (DayOf(now), restarts ? DayOf(now) : periodStart);

                var invoice = subscriber.ChangePlan(subscription, account.Catalog.FindOffer($"p{i}")!, Timing.Now, Actor.System, now)!;
                Assert.Equal(invoice.Total, invoice.Lines.Sum(line => line.Total));
                PayIfOpen(invoice);
                Assert.Equal($"p{i}", subscription.Price);
            }

            fairCost += (decimal)amounts[^1] * (periodStart + PeriodDays() - since) / PeriodDays();
            var totals = account.Customer.TotalsIn(Given.Usd);

            // Each change rounds two lines by half a cent at most.
            Assert.InRange(totals.Spent - totals.Balance - fairCost, -amounts.Length, amounts.Length);

            int DayOf(Instant instant) => instant.InZone(zone).Date.ToDateOnly().DayNumber;

            int PeriodDays() => DateOnly.FromDayNumber(periodStart).AddMonths(1).DayNumber - periodStart;

            void PayIfOpen(Invoice invoice)
            {
                if (invoice.Status != InvoiceStatus.Open)
                    return;

                account.Pay(invoice, now);
                subscriber.OnInvoicePaid(subscription, invoice, late: false, Actor.System, now);
            }
        });
}
