using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Tests;

public sealed class MoneyTests
{
    [Theory]
    [InlineData(500, "JPY", "500 JPY")]
    [InlineData(500, "USD", "5.00 USD")]
    [InlineData(1250, "KWD", "1.250 KWD")]
    public void Each_currency_has_its_own_exponent(long minorUnits, string code, string expected) => Assert.Equal(expected, new Money(minorUnits, Currency.Of(code)).ToString());

    [Theory]
    [InlineData(5, 1, 2, 3)]
    [InlineData(-5, 1, 2, -3)]
    [InlineData(1, 1, 3, 0)]
    [InlineData(15, 1, 6, 3)]
    [InlineData(14999, 300, 365, 12328)]
    public void Halves_round_away_from_zero(long amount, int part, int whole, long expected) => Assert.Equal(expected, Money.Share(amount, part, whole));

    [Fact]
    public void A_busy_day_s_order_numbers_do_not_collide() => Assert.Equal(
        200_000, Enumerable.Range(1, 200_000).Select(n => DocumentNumbers.Scrambled("ORD", new LocalDate(2027, 1, 15), n, length: 5)).Distinct().Count());

    [Fact]
    public void However_an_invoice_is_given_back_its_credit_notes_sum_to_its_total_and_its_tax() =>
        Gen.Select(Gen.Long[1, 100_000], Gen.Int[0, 3000], Gen.Bool, Gen.Int[1, 100].Array[0, 8]).ForAll(2000, given =>
        {
            var (amount, basisPoints, inclusive, shares) = given;
            var now = Given.Utc("2027-01-01");
            var account = Given.Account(new ScratchChangeSet());
            var line = new InvoiceLine(LineKind.Plan, "Plan", amount, 0, new TaxRate("DE", "VAT", basisPoints / 100m, Inclusive: inclusive));
            var invoice = account.Issue(new InvoiceDraft(InvoiceReason.Purchase, "sub", Given.Usd, [line], now), now);
            account.Pay(invoice, now);

            List<CreditNote> notes = [];
            foreach (var share in shares.Append(100).TakeWhile(_ => invoice.Creditable > 0))
            {
                var part = Math.Max(1, invoice.Creditable * share / 100);
                notes.Add(account.Credit(invoice, new CreditRequest(part, CreditCause.Manual, null, Actor.System), refunded: share % 2 == 0 ? part : 0, now));
            }

            Assert.Equal((invoice.Total, invoice.Tax), (notes.Sum(note => note.Total), notes.Sum(note => note.Tax)));
            Assert.All(notes, note => Assert.InRange(note.Tax, 0, note.Total));
            Assert.Equal(account.Customer.TotalsIn(Given.Usd).Spent, account.BalanceIn(Given.Usd));
            Assert.Throws<InvalidOperationException>(() => account.Credit(invoice, new CreditRequest(1, CreditCause.Manual, null, Actor.System), 0, now));
        });
}
