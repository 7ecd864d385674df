using System.Net.Mail;
using Subscriptions.Domain.Customers;

namespace Subscriptions.Application.Customers;

/// <summary>Creates the customer, or replaces their profile.</summary>
public sealed record SaveCustomerCommand(string Id, CustomerProfile Profile) : ICommand<CustomerDocument>;

internal sealed class SaveCustomerValidator : AbstractValidator<SaveCustomerCommand>
{
    private const int MaxEmailLength = 254;

    public SaveCustomerValidator()
    {
        RuleFor(c => c.Id).Id()
            .Must(id => id is not (null or Caller.Me or "." or "..") && !id.Contains('/') && !id.Contains("%2F", StringComparison.OrdinalIgnoreCase))
            .WithMessage($"Cannot be '{Caller.Me}' or hold a '/', because it is a part of addresses.");
        RuleFor(c => c.Profile.Name).Line();
        RuleFor(c => c.Profile.Email)
            .Must(email => email is null || (email.Length <= MaxEmailLength && !email.Any(char.IsControl) && MailAddress.TryCreate(email, out var parsed) && parsed.Address == email))
            .WithMessage("Must be one email address, such as \"name@example.com\".");
        RuleFor(c => c.Profile.Type).Key();
        RuleFor(c => c.Profile.Country).Country();
        RuleFor(c => c.Profile.Region).Line(InputRules.MaxKeyLength);
        RuleFor(c => c.Profile.Address).Text();
        RuleFor(c => c.Profile.TaxId).Line(InputRules.MaxKeyLength);
    }
}

internal sealed class SaveCustomerHandler(ICustomerRepository customers, CustomerLocks locks, IChangeSet changes, Clock clock)
    : IRequestHandler<SaveCustomerCommand, CustomerDocument>
{
    public async Task<CustomerDocument> Handle(SaveCustomerCommand command, CancellationToken ct)
    {
        var customer = await locks.TryLockAsync(command.Id, ct);
        if (customer is null)
        {
            await customers.LockNewIdAsync(command.Id, ct);
            customer = await locks.TryLockAsync(command.Id, ct) ?? locks.HoldNew(Customer.Register(command.Id, command.Profile, changes, clock.Now));
        }

        customer.Update(command.Profile, clock.Now);
        return CustomerDocument.From(customer);
    }
}
