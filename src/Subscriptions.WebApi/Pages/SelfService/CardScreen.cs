using Subscriptions.Application.Payments;
using Subscriptions.Application.Sandbox;
using Subscriptions.WebApi.Pages.Kit;

namespace Subscriptions.WebApi.Pages.SelfService;

/// <summary>Card numbers never reach us: the customer is sent to a provider's own page.</summary>
internal static class CardScreen
{
    private const string Title = "Update card";

    public static Task<View> Show(Visit visit)
    {
        var vaults = visit.Service<IEnumerable<IPaymentProvider>>().Where(provider => provider is ICardVault).Select(provider => (provider.Name, PayModel.NameOf(provider.Name))).ToList();
        return Task.FromResult(
            vaults.Count > 0 ? AtProvider(visit, vaults)
            : visit.IsSandbox ? InSandbox(visit)
            : new View(Title, new Notice(Tone.Neutral, "No card can be saved here. You choose how to pay each time you pay an invoice.", visit.Link("See invoices", "invoices"))));
    }

    private static View AtProvider(Visit visit, IEnumerable<(string, string)> vaults) => new(Title)
    {
        Subtitle = "You enter the new card on the provider's secure page. Nothing is charged.",
        Form = new Form(
            "Continue",
            visit.Url(""),
            async input =>
            {
                var back = visit.Service<PublicAddress>().UrlOf(visit.Url(""));
                return new Outcome(null, (await visit.Send(new OpenProviderPageCommand(Caller.Me, ProviderPage.CardUpdate, input.Required("provider"), back))).Url);
            },
            Field.Select("provider", "Provider", vaults)),
    };

    private static View InSandbox(Visit visit) => new(Title)
    {
        Subtitle = "This is a sandbox, so a test card stands in for a provider's page.",
        Form = new Form(
            "Save card",
            visit.Url(""),
            input => visit.Do(new SetSandboxCardCommand(visit.Actor.Id!, input.Chosen<SandboxCard>("card")), "The card is saved."),
            Field.Choice<SandboxCard>("card", "Test card")),
    };
}
