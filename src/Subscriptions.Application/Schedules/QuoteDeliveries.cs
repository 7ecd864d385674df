using Subscriptions.Application.Billing;
using Subscriptions.Application.Customers;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

public sealed record QuoteDeliveriesQuery(DeliveryTerms Terms) : IQuery<DeliveryQuote>;

/// <param name="Total">What all deliveries cost. Postpaid, it is billed as they are made.</param>
/// <param name="DueNow">What a prepaid subscription would ask for, after the customer's balance.</param>
public sealed record DeliveryQuote(int Deliveries, IReadOnlyList<LocalDate> Dates, Currency Currency, long Subtotal, long Tax, long Total, long DueNow);

internal sealed class QuoteDeliveriesValidator : AbstractValidator<QuoteDeliveriesQuery>
{
    public QuoteDeliveriesValidator() => RuleFor(q => q.Terms).Inline(new DeliveryTermsValidator());
}

internal sealed class QuoteDeliveriesHandler(ICustomerRepository customers, AccountLoader accounts, Caller caller, Clock clock) : IRequestHandler<QuoteDeliveriesQuery, DeliveryQuote>
{
    public async Task<DeliveryQuote> Handle(QuoteDeliveriesQuery query, CancellationToken ct)
    {
        var (terms, scratch) = (query.Terms, new ScratchChangeSet());
        var account = await accounts.LoadAsync(await customers.GetAsync(caller.Customer(terms.CustomerId), ct), scratch, ct);
        var trial = DeliverySubscription.Start(account, terms.ToOrder(), clock.Now);

        List<LocalDate> dates = [.. scratch.Added.OfType<Delivery>().Select(today => today.Date), .. trial.NotYetCreated(terms.EndDate, clock.Now).Select(local => local.Date)];
        var line = trial.LineFor(account, dates.Count, terms.StartDate, terms.EndDate);
        return new DeliveryQuote(dates.Count, dates, terms.Currency, line.Amount, line.Tax, line.Total, account.FindInvoice(trial.LatestInvoiceId)?.AmountDue ?? 0);
    }
}
