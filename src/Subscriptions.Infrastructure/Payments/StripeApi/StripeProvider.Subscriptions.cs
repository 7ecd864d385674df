using Stripe;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Infrastructure.Payments.StripeApi;

// The subscriptions that Stripe renews.
internal sealed partial class StripeProvider : ISubscriptionManager
{
    private const string FirstInvoice = "subscription_create";
    private const int InvoicesFetched = 24;

    public async Task<ProviderSubscription> FetchAsync(string providerSubscriptionId, CancellationToken ct)
    {
        // In this order, a period that has just begun is never seen without the invoice that is owed for it.
        var subscription = await GetSubscriptionAsync(providerSubscriptionId, ct);
        var invoices = await RequireAsync(_api.Invoices.ListAsync(new() { Subscription = subscription.Id, Limit = InvoicesFetched, Expand = ["data.payments"] }, null, ct), ct);

        var item = subscription.Items?.Data.FirstOrDefault();
        var billed = invoices.Data.Where(invoice => invoice.BillingReason != FirstInvoice).Select(InvoiceOf).OfType<ProviderInvoice>().Reverse().ToList();
        var status = subscription.Status switch
        {
            "canceled" or "incomplete_expired" => ProviderSubscriptionStatus.Ended,
            "active" or "trialing" => ProviderSubscriptionStatus.Active,
            _ => ProviderSubscriptionStatus.Overdue,
        };
        var next = subscription.Schedule?.Phases?.Find(phase => phase.StartDate >= item?.CurrentPeriodEnd)?.Items.FirstOrDefault()?.PriceId;
        var details = subscription.CancellationDetails;
        return new ProviderSubscription(
            status, item?.Price?.Id, next == item?.Price?.Id ? null : next, Stops(subscription), item?.CurrentPeriodEnd > DateTime.UnixEpoch ? InstantOf(item.CurrentPeriodEnd) : null,
            details?.Comment ?? details?.Feedback ?? details?.Reason, billed)
        {
            ProviderCustomerId = subscription.CustomerId,
        };
    }

    public async Task UpdateAsync(string providerSubscriptionId, RenewalTerms agreed, RenewalTerms wanted, Instant paidThrough, CancellationToken ct)
    {
        if (wanted.Ended)
        {
            await RequireAsync(_api.Subscriptions.CancelAsync(providerSubscriptionId, null, null, ct), ct);
            return;
        }

        // An attached schedule blocks a cancellation and would undo a change of price. It is made anew if it is still wanted.
        var subscription = await GetSubscriptionAsync(providerSubscriptionId, ct);
        if (subscription.ScheduleId is { } schedule)
            await RequireAsync(_api.SubscriptionSchedules.ReleaseAsync(schedule, null, null, ct), ct);

        if (ChangesFor(subscription, agreed, wanted, paidThrough) is { } changes)
            await RequireAsync(_api.Subscriptions.UpdateAsync(subscription.Id, changes, null, ct), ct);

        if (wanted.NextPriceId is { } next)
            await ScheduleAsync(subscription.Id, next, ct);
    }

    public Task UseMethodAsync(string providerSubscriptionId, string token, CancellationToken ct) =>
        RequireAsync(_api.Subscriptions.UpdateAsync(providerSubscriptionId, new() { DefaultPaymentMethod = token }, null, ct), ct);

    /// <summary>The portal may set a date instead of the flag.</summary>
    private static bool Stops(Subscription subscription) => subscription.CancelAtPeriodEnd || subscription.CancelAt <= subscription.Items?.Data.FirstOrDefault()?.CurrentPeriodEnd;

    private static string? IntentOf(Invoice? invoice) => invoice?.Payments?.Data.Find(payment => payment.Status == "paid")?.Payment?.PaymentIntentId;

    private static SubscriptionUpdateOptions? ChangesFor(Subscription subscription, RenewalTerms agreed, RenewalTerms wanted, Instant paidThrough)
    {
        var item = subscription.Items.Data[0];
        var (changesPrice, changesEnd) = (wanted.PriceId != agreed.PriceId && wanted.PriceId != item.Price.Id, wanted.StopsAtPeriodEnd != agreed.StopsAtPeriodEnd);
        var changes = new SubscriptionUpdateOptions { ProrationBehavior = "none" };
        if (changesEnd && !wanted.StopsAtPeriodEnd && !subscription.CancelAtPeriodEnd && subscription.CancelAt is not null)
            changes.AddExtraParam("cancel_at", "");
        else if (changesEnd)
            changes.CancelAtPeriodEnd = wanted.StopsAtPeriodEnd;

        if (changesPrice)
        {
            changes.Items = [new() { Id = item.Id, Price = wanted.PriceId }];

            // We have collected for the change. A trial up to the end of what is paid moves Stripe's next invoice there without charging now.
            if (wanted.Period != agreed.Period || Math.Abs((paidThrough - InstantOf(item.CurrentPeriodEnd)).TotalHours) > 1)
                changes.TrialEnd = paidThrough.ToDateTimeUtc();
        }

        return changesPrice || changesEnd ? changes : null;
    }

    private static ProviderInvoice? InvoiceOf(Invoice invoice)
    {
        // The service period is the line's. Beside credits and earlier prorations, the line that was sold reaches furthest and costs most.
        var line = invoice.Lines?.Data.Where(line => line.Period is not null).OrderBy(line => line.Amount >= 0).ThenBy(line => line.Period.End).ThenBy(line => line.Amount).LastOrDefault();
        if (line is null || Units.FromUnits(invoice.AmountDue, invoice.Currency) is not { } amount)
            return null;

        var status = invoice.Status switch
        {
            "paid" => ProviderInvoiceStatus.Paid,
            "open" or "uncollectible" => ProviderInvoiceStatus.Open,
            "void" => ProviderInvoiceStatus.Void,
            _ => ProviderInvoiceStatus.Draft,
        };
        var tax = Math.Min(amount.MinorUnits, Units.FromUnits(invoice.TotalTaxes?.Sum(part => part.Amount), invoice.Currency)?.MinorUnits ?? 0);
        return new ProviderInvoice(invoice.Id, status, amount, tax, invoice.BillingReason == "subscription_cycle", InstantOf(line.Period.Start), InstantOf(line.Period.End))
        {
            PriceId = line.Pricing?.PriceDetails?.PriceId,
            ProviderPaymentId = IntentOf(invoice),
            PaidAt = invoice.StatusTransitions?.PaidAt is { } paidAt ? InstantOf(paidAt) : null,
            FailedCharges = (int)invoice.AttemptCount,
            PayUrl = invoice.HostedInvoiceUrl,
        };
    }

    private Task<Subscription> GetSubscriptionAsync(string id, CancellationToken ct) => RequireAsync(_api.Subscriptions.GetAsync(id, new() { Expand = ["schedule"] }, null, ct), ct);

    /// <summary>A schedule is made from the subscription alone, and an update has to send its running phase again.</summary>
    private async Task ScheduleAsync(string subscriptionId, string nextPriceId, CancellationToken ct)
    {
        var schedule = await RequireAsync(_api.SubscriptionSchedules.CreateAsync(new() { FromSubscription = subscriptionId }, null, ct), ct);
        var running = schedule.Phases[0];
        var discounts = running.Discounts is [_, ..]
            ? running.Discounts.ConvertAll(held => new SubscriptionSchedulePhaseDiscountOptions { Discount = held.DiscountId, Coupon = held.DiscountId is null ? held.CouponId : null })
            : null;
        var taxRates = running.DefaultTaxRates is [_, ..] ? running.DefaultTaxRates.ConvertAll(rate => rate.Id) : null;
        SubscriptionSchedulePhaseOptions PhaseOf(string price) => new() { Items = [new() { Price = price, Quantity = 1 }] };

        List<SubscriptionSchedulePhaseOptions> phases = [PhaseOf(running.Items[0].PriceId), PhaseOf(nextPriceId)];
        (phases[0].StartDate, phases[0].EndDate) = (running.StartDate, running.EndDate);
        if (running.TrialEnd is { } trialEnd)
            phases[0].TrialEnd = trialEnd;
        if (discounts is not null)
            phases.ForEach(phase => phase.Discounts = discounts);
        if (taxRates is not null)
            phases.ForEach(phase => phase.DefaultTaxRates = taxRates);

        await RequireAsync(_api.SubscriptionSchedules.UpdateAsync(schedule.Id, new() { Phases = phases, EndBehavior = "release", ProrationBehavior = "none" }, null, ct), ct);
    }
}
