using Subscriptions.Application.Customers;

namespace Subscriptions.Application.Sandbox;

public sealed record SetSandboxCardCommand(string CustomerId, SandboxCard Card) : ICommand<CustomerDocument>;

internal sealed class SetSandboxCardHandler(CustomerLocks locks, ISecrets secrets, Caller caller, Clock clock) : IRequestHandler<SetSandboxCardCommand, CustomerDocument>
{
    public async Task<CustomerDocument> Handle(SetSandboxCardCommand command, CancellationToken ct)
    {
        var customer = await locks.LockAsync(caller.Customer(command.CustomerId), ct);
        customer.SaveMethod(SandboxCards.MethodOf(command.Card).Seal(SandboxCards.Provider, secrets, clock.Now), clock.Now);
        return CustomerDocument.From(customer);
    }
}
