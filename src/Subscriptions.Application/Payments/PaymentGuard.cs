using Subscriptions.Application.Alerts;
using Subscriptions.Domain.Alerts;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <summary>Rate limits and velocity rules. They count in the database, under the customer's lock, so they hold across processes.</summary>
/// <remarks>A refusal rolls its transaction back, so the alert is raised by the step that reaches a limit.</remarks>
internal sealed class PaymentGuard(ITallyRepository tallies, PaymentPolicy policy, AlertDesk alerts, IChangeSet changes, ISecrets secrets, Clock clock)
{
    private const string Operations = "operations";
    private const string Declines = "declines";

    public async Task EnsureMayPayAsync(string customerId, CancellationToken ct)
    {
        if ((await LockAsync(Declines, customerId, ct)).Wait(policy.Declines, clock.Now) is { } blocked)
            throw new RateLimitedException("too_many_declines", "Too many of the customer's payments were declined in a short time. Try again later.", blocked);

        EnsureRoom(await LockAsync(Operations, customerId, ct));
    }

    public async Task CountOperationAsync(string customerId, CancellationToken ct)
    {
        await EnsureMayPayAsync(customerId, ct);
        (await LockAsync(Operations, customerId, ct)).Mark(changes.NewId("op"), policy.Operations, clock.Now);
    }

    /// <summary>Counted apart, so that whoever could open a checkout can also finish it.</summary>
    public async Task CountConfirmationAsync(string customerId, CancellationToken ct)
    {
        var tally = await LockAsync("confirmations", customerId, ct);
        EnsureRoom(tally);
        tally.Mark(changes.NewId("op"), policy.Operations, clock.Now);
    }

    public async Task CountDeclineAsync(string customerId, string reference, CancellationToken ct)
    {
        var message = $"{policy.Declines.Most} payments of customer {customerId} were declined in a short time, which may be card testing. Their new attempts are blocked for now.";
        await MarkAsync(await LockAsync(Declines, customerId, ct), reference, policy.Declines, customerId, message, ct);
    }

    /// <summary>Counts a trial for the customer's email address, unless that has had too many.</summary>
    public async Task<Refusal?> TakeTrialAsync(Customer customer, string product, CancellationToken ct)
    {
        if (customer.Email is null)
            return null;

        var tally = await LockAsync("trials", $"{product} {Mailbox(customer.Email)}", ct);
        if (tally.Wait(policy.Trials, clock.Now) is not null)
            return new Refusal("too_many_trials", "This email address has had too many trials. Choose a paid or free price.");

        var message = $"The email address of customer {customer.Id} has taken {policy.Trials.Most} trials of '{product}'. It gets no more for now.";
        await MarkAsync(tally, customer.Serial, policy.Trials, customer.Id, message, ct);
        return null;
    }

    /// <summary>Case and a "+tag" make another address, but not another reader.</summary>
    private static string Mailbox(string email)
    {
        var (at, plus) = (email.LastIndexOf('@'), email.IndexOf('+'));
        return (plus > 0 && plus < at ? email[..plus] + email[at..] : email).ToUpperInvariant();
    }

    private void EnsureRoom(Tally tally)
    {
        if (tally.Wait(policy.Operations, clock.Now) is { } wait)
            throw new RateLimitedException("too_many_payment_operations", "The customer has made too many payment requests. Try again later.", wait);
    }

    private async Task MarkAsync(Tally tally, string reference, RateLimit limit, string customerId, string message, CancellationToken ct)
    {
        var wasBlocked = tally.Wait(limit, clock.Now) is not null;
        tally.Mark(reference, limit, clock.Now);
        if (!wasBlocked && tally.Wait(limit, clock.Now) is not null)
            await alerts.RaiseAsync(AlertKind.SuspectedFraud, $"{tally.Id}:{clock.Now.ToUnixTimeSeconds()}", customerId, message, ct);
    }

    /// <summary>The subject is hashed, so the table holds no email address.</summary>
    private Task<Tally> LockAsync(string kind, string subject, CancellationToken ct) => tallies.LockAsync($"{kind}:{secrets.Sign("tally", subject)}", ct);
}
