using Subscriptions.Application.Customers;
using Subscriptions.Domain.Customers;

namespace Subscriptions.Application.Sandbox;

public sealed record SetSandboxCardCommand(string CustomerId, SandboxCard Card) : ICommand<CustomerDocument>;

internal sealed class SetSandboxCardHandler(CustomerLocks locks, ISecrets secrets, Caller caller, Clock clock) : IRequestHandler<SetSandboxCardCommand, CustomerDocument>
{
    public async Task<CustomerDocument> Handle(SetSandboxCardCommand command, CancellationToken ct)
    {
        var customer = await locks.LockAsync(caller.Customer(command.CustomerId), ct);
        var method = SandboxCards.MethodOf(command.Card);
        customer.SaveMethod(new SavedMethod(SandboxCards.Provider, secrets.Seal(method.Token), method.Label, clock.Now), clock.Now);
        return CustomerDocument.From(customer);
    }
}
