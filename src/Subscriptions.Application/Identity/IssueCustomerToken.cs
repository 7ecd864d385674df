using Subscriptions.Application.Customers;

namespace Subscriptions.Application.Identity;

public sealed record IssueCustomerTokenCommand(string CustomerId, int? ExpiresInMinutes) : ICommand<CustomerToken>;

public sealed record CustomerToken(string Token, Instant ExpiresAt, string PortalUrl);

internal sealed class IssueCustomerTokenValidator : AbstractValidator<IssueCustomerTokenCommand>
{
    public IssueCustomerTokenValidator() => RuleFor(c => c.ExpiresInMinutes).Between(1, 24 * 60);
}

internal sealed class IssueCustomerTokenHandler(ICustomerRepository customers, CustomerTokens tokens, PublicAddress address, Caller caller, Clock clock)
    : IRequestHandler<IssueCustomerTokenCommand, CustomerToken>
{
    public async Task<CustomerToken> Handle(IssueCustomerTokenCommand command, CancellationToken ct)
    {
        var customer = await customers.GetAsync(caller.Customer(command.CustomerId), ct);
        var expiresAt = clock.Now + Duration.FromMinutes(command.ExpiresInMinutes ?? 60);
        var token = tokens.Issue(customer.Id, expiresAt);
        return new CustomerToken(token, expiresAt, address.UrlOf($"/portal?token={token}"));
    }
}
