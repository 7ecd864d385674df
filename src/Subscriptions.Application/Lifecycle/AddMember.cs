using Subscriptions.Application.Customers;

namespace Subscriptions.Application.Lifecycle;

/// <summary>Shares the subscription with another customer, or changes a member's cap.</summary>
/// <param name="SpendingCap">The most credits that the member may take from each period's lot.</param>
public sealed record AddMemberCommand(string SubscriptionId, string CustomerId, decimal? SpendingCap) : ICommand<SubscriptionDto>;

internal sealed class AddMemberValidator : AbstractValidator<AddMemberCommand>
{
    public AddMemberValidator()
    {
        RuleFor(c => c.CustomerId).Id();
        RuleFor(c => c.SpendingCap).Credits();
    }
}

internal sealed class AddMemberHandler(ICustomerRepository customers, SubscriptionEditor editor) : IRequestHandler<AddMemberCommand, SubscriptionDto>
{
    public async Task<SubscriptionDto> Handle(AddMemberCommand command, CancellationToken ct)
    {
        var member = await customers.GetAsync(command.CustomerId, ct);
        return await editor.EditAsync(
            command.SubscriptionId, (subscriber, subscription, actor, now) => subscriber.AddMember(subscription, member.Id, command.SpendingCap, actor, now), ct);
    }
}
