namespace Subscriptions.Application.Customers;

/// <summary>Does whatever time has made due for the customer, which is all that taking their lock does.</summary>
internal sealed record CatchUpCustomerCommand(string CustomerId) : ICommand<Unit>;

internal sealed class CatchUpCustomerHandler(CustomerLocks locks) : IRequestHandler<CatchUpCustomerCommand, Unit>
{
    public async Task<Unit> Handle(CatchUpCustomerCommand command, CancellationToken ct)
    {
        await locks.LockAsync(command.CustomerId, ct);
        return Unit.Value;
    }
}
