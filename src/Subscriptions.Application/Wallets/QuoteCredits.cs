using Subscriptions.Application.Customers;

namespace Subscriptions.Application.Wallets;

/// <summary>Prices an action without spending.</summary>
public sealed record QuoteCreditsQuery(string CustomerId, string Action, string? Module = null, decimal? DistanceKm = null, decimal? Price = null) : IQuery<CreditQuote>, ICreditCost
{
    decimal? ICreditCost.Credits => null;
}

public sealed record CreditQuote(decimal Credits, string Rule, decimal Balance, bool Affordable);

internal sealed class QuoteCreditsValidator : AbstractValidator<QuoteCreditsQuery>
{
    public QuoteCreditsValidator() => Include(new CreditCostValidator(isOptional: false));
}

internal sealed class QuoteCreditsHandler(ICustomerRepository customers, SpenderCopies copies, ActionPricer pricer, Caller caller, Clock clock)
    : IRequestHandler<QuoteCreditsQuery, CreditQuote>
{
    public async Task<CreditQuote> Handle(QuoteCreditsQuery query, CancellationToken ct)
    {
        var customer = await customers.GetAsync(caller.Customer(query.CustomerId), ct);
        var (credits, rule) = await pricer.QuoteAsync(query, customer, ct);
        var balance = (await copies.LoadAsync(customer.Id, ct)).Spender.BalanceAt(clock.Now);
        return new CreditQuote(credits, rule!, balance, credits <= balance);
    }
}
