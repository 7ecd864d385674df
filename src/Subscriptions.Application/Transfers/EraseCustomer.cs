using Subscriptions.Application.Common.Pipeline;
using Subscriptions.Application.Customers;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Application.Notifications;
using Subscriptions.Application.Reports;
using Subscriptions.Domain.Lifecycle;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Transfers;

/// <summary>Removes a customer's personal data everywhere, but for what issued invoices must keep. Repeating it finishes one that was cut short.</summary>
public sealed record EraseCustomerCommand(string Id) : IWorkflow<CustomerDocument>;

internal sealed class EraseCustomerHandler(
    IUnitOfWork unitOfWork, Subscribers subscribers, CustomerLocks locks, ICustomerRecords records, NotificationEraser notifications, ReasonEraser reasons,
    IIdempotencyStore answers, Caller caller, Clock clock)
    : IRequestHandler<EraseCustomerCommand, CustomerDocument>
{
    private const int PageSize = 500;

    public async Task<CustomerDocument> Handle(EraseCustomerCommand command, CancellationToken ct)
    {
        var id = caller.Customer(command.Id);
        var erased = await unitOfWork.ExecuteAsync(() => EraseProfileAsync(id), ct);

        // A page to a transaction, so that a long history blocks nobody.
        foreach (var kind in CustomerRecords.Kinds.Where(kind => kind.IsAssignableTo(typeof(IHoldsPersonalData))))
        {
            for (var after = ""; after is not null;)
                after = await unitOfWork.ExecuteAsync(() => ErasePageAsync(id, kind, after), ct);
        }

        return await unitOfWork.ExecuteAsync(
            async () =>
            {
                await locks.LockAsync(id, CancellationToken.None);
                await answers.ForgetAsync(id, CancellationToken.None);
                await notifications.EraseAsync(id, CancellationToken.None);
                return erased;
            },
            ct);
    }

    private async Task<CustomerDocument> EraseProfileAsync(string id)
    {
        var subscriber = await subscribers.LockAsync(id, CancellationToken.None);
        var account = subscriber.Account;
        var isServed = subscriber.Subscriptions.Any(subscription => subscription.IsPaidFor(account.Catalog))
            || await records.StreamAsync(typeof(DeliverySubscription), [id], CancellationToken.None).AnyAsync(record => !((DeliverySubscription)record).HasEnded);
        if (isServed)
            throw new DomainException("customer_still_active", "The customer has a paid subscription or deliveries running. Cancel those first, with any refund that is due.");

        foreach (var subscription in subscriber.Subscriptions.Where(subscription => subscription.IsLive).ToList())
            subscriber.Cancel(subscription, Timing.Now, reason: null, caller.Actor, clock.Now);

        await reasons.EraseAsync(id, CancellationToken.None);
        account.Customer.Erase(clock.Now);
        return CustomerDocument.From(account.Customer);
    }

    private async Task<string?> ErasePageAsync(string id, Type kind, string after)
    {
        await locks.LockAsync(id, CancellationToken.None);
        var page = await records.ListAsync(kind, [id], after, PageSize, CancellationToken.None);
        foreach (var record in page.Cast<IHoldsPersonalData>())
            record.ForgetPersonalData();

        return page.Count == PageSize ? page[^1].Id : null;
    }
}
