namespace Subscriptions.Application.Customers;

public sealed record RemovePaymentMethodCommand(string CustomerId) : ICommand<CustomerDocument>;

internal sealed class RemovePaymentMethodHandler(CustomerLocks locks, Caller caller, Clock clock) : IRequestHandler<RemovePaymentMethodCommand, CustomerDocument>
{
    public async Task<CustomerDocument> Handle(RemovePaymentMethodCommand command, CancellationToken ct)
    {
        var customer = await locks.LockAsync(caller.Customer(command.CustomerId), ct);
        if (customer.SavedMethod is not null)
            customer.SaveMethod(null, clock.Now);

        return CustomerDocument.From(customer);
    }
}
