using Subscriptions.Application.Customers;

namespace Subscriptions.Application.Payments;

public enum ProviderPage
{
    /// <summary>Saves a new card without charging it.</summary>
    CardUpdate,
    BillingPortal,
}

/// <summary>Gives a page of the provider on which the customer looks after their own billing.</summary>
public sealed record OpenProviderPageCommand(string CustomerId, ProviderPage Page, string Provider, string ReturnUrl) : IWorkflow<ProviderPageDto>;

public sealed record ProviderPageDto(string Url, string ProviderReference);

internal sealed class OpenProviderPageValidator : AbstractValidator<OpenProviderPageCommand>
{
    public OpenProviderPageValidator()
    {
        RuleFor(c => c.Provider).Key();
        RuleFor(c => c.ReturnUrl).Url();
    }
}

internal sealed class OpenProviderPageHandler(
    IUnitOfWork unitOfWork, CustomerLocks locks, PaymentProviders providers, PaymentGuard guard, SavedCards cards, CheckoutLinks links, IChangeSet changes, Caller caller)
    : IRequestHandler<OpenProviderPageCommand, ProviderPageDto>
{
    public async Task<ProviderPageDto> Handle(OpenProviderPageCommand command, CancellationToken ct)
    {
        var customerId = caller.Customer(command.CustomerId);
        var vault = providers.Choose(command.Provider) as ICardVault ?? throw new InvalidInputException("provider", $"'{command.Provider}' keeps no cards, and has no such page.");
        links.EnsureAllowed(command.ReturnUrl);
        await unitOfWork.ExecuteAsync(
            async () =>
            {
                await locks.LockAsync(customerId, CancellationToken.None);
                await guard.CountOperationAsync(customerId, CancellationToken.None);
                return true;
            },
            ct);

        var reference = await cards.IntroduceAsync(vault, command.Provider, customerId, changes.NewId("page"), ct);
        var page = await (command.Page == ProviderPage.CardUpdate ? vault.OpenCardUpdateAsync(reference, command.ReturnUrl, ct) : vault.OpenPortalAsync(reference, command.ReturnUrl, ct));
        return new ProviderPageDto(page.Url, page.Reference);
    }
}
