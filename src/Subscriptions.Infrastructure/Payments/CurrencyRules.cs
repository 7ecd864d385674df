using System.Collections.Frozen;
using Subscriptions.Application.Payments;

namespace Subscriptions.Infrastructure.Payments;

/// <summary>How one provider counts money, which is not always as ISO 4217 does.</summary>
internal sealed class CurrencyRules
{
    private readonly string _provider;
    private readonly FrozenDictionary<string, int> _decimals;
    private readonly Dictionary<string, long> _minimums;

    private CurrencyRules(string provider, string none, string two, string three, Dictionary<string, long> minimums)
    {
        (_provider, _minimums) = (provider, minimums);
        _decimals = new[] { (Codes: none, Decimals: 0), (Codes: two, Decimals: 2), (Codes: three, Decimals: 3) }
            .SelectMany(group => group.Codes.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(code => KeyValuePair.Create(code, group.Decimals)))
            .ToFrozenDictionary();
    }

    public static CurrencyRules Stripe { get; } = new(
        "Stripe",
        none: "BIF CLP DJF GNF JPY KMF KRW MGA PYG RWF VND VUV XAF XOF XPF",
        two: "AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BMD BND BOB BRL BSD BWP BYN BZD CAD CDF CHF CNY COP CRC CVE CZK DKK DOP DZD EGP ETB EUR FJD FKP "
            + "GBP GEL GIP GMD GTQ GYD HKD HNL HTG HUF IDR ILS INR ISK JMD KES KGS KHR KYD KZT LAK LBP LKR LRD LSL MAD MDL MKD MMK MNT MOP MUR MVR MWK MXN MYR MZN NAD "
            + "NGN NIO NOK NPR NZD PAB PEN PGK PHP PKR PLN QAR RON RSD RUB SAR SBD SCR SEK SGD SHP SLE SOS SRD SZL THB TJS TOP TRY TTD TWD TZS UAH UGX USD UYU UZS WST "
            + "XCD XCG YER ZAR ZMW",
        three: "BHD JOD KWD OMR TND",
        new() { ["USD"] = 50, ["EUR"] = 50, ["INR"] = 50, ["CAD"] = 50, ["AUD"] = 50, ["GBP"] = 30, ["JPY"] = 50 });

    public static CurrencyRules Razorpay { get; } = new(
        "Razorpay",
        none: "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF",
        two: "AED ALL AMD ARS AUD AWG AZN BAM BBD BDT BGN BMD BND BOB BRL BSD BTN BWP BZD CAD CHF CNY COP CRC CUP CVE CZK DKK DOP DZD EGP ETB EUR FJD GBP GHS GIP GMD "
            + "GTQ GYD HKD HNL HTG HUF IDR ILS INR JMD KES KGS KHR KYD KZT LAK LKR LRD LSL MAD MDL MGA MKD MMK MNT MOP MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD "
            + "PEN PGK PHP PKR PLN QAR RON RSD RUB SAR SCR SEK SGD SOS SSP SVC SZL THB TRY TTD TWD TZS UAH USD UYU UZS XCD YER ZAR ZMW",
        three: "BHD IQD JOD KWD OMR TND",
        new() { ["INR"] = 100 });

    public static CurrencyRules PayPal { get; } = new(
        "PayPal", none: "HUF JPY TWD", two: "AUD BRL CAD CHF CNY CZK DKK EUR GBP HKD ILS MXN MYR NOK NZD PHP PLN SEK SGD THB USD", three: "", []);

    public Refusal? RefusalToCharge(Money amount)
    {
        if (!_decimals.ContainsKey(amount.Currency.Code))
            return new("currency_not_supported", $"{_provider} does not take {amount.Currency}. Choose another provider, or record an offline payment.");

        var least = amount with { MinorUnits = _minimums.GetValueOrDefault(amount.Currency.Code, 1) };
        if (amount.MinorUnits < least.MinorUnits)
            return new(Minimums.TooSmall, $"{_provider} takes no less than {least}.");

        return CanExpress(amount) ? null : new("amount_not_supported", $"{_provider} cannot take {amount}, because it allows fewer decimals. Choose another provider, or record an offline payment.");
    }

    /// <summary>Amounts with three decimals must end in 0.</summary>
    public bool CanExpress(Money amount) => decimal.Round(amount.MajorUnits, Math.Min(2, _decimals[amount.Currency.Code])) == amount.MajorUnits;

    public int DecimalsOf(Currency currency) => _decimals[currency.Code];

    public long ToUnits(Money amount) => (long)(amount.MajorUnits * Scale(DecimalsOf(amount.Currency)));

    public Money? FromUnits(long? units, string? code) =>
        _decimals.TryGetValue(code?.ToUpperInvariant() ?? "", out var decimals) ? FromMajor(units / Scale(decimals), code) : null;

    /// <returns>Null for what is no amount of a known currency, which therefore matches no payment.</returns>
    public static Money? FromMajor(decimal? major, string? code) =>
        major is >= 0 and <= Money.MaxMinorUnits && Currency.Find(code?.ToUpperInvariant() ?? "") is { } currency
        && major.Value * Scale(currency.Exponent) is var minor && decimal.IsInteger(minor)
            ? new Money((long)minor, currency)
            : null;

    private static decimal Scale(int decimals) => (decimal)Math.Pow(10, decimals);
}
