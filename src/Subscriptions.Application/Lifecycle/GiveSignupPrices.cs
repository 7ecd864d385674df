using Subscriptions.Application.Payments;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

internal sealed class GiveSignupPrices(Subscribers subscribers, PaymentGuard guard) : INotificationHandler<Raised<CustomerCreated>>
{
    public async Task Handle(Raised<CustomerCreated> raised, CancellationToken ct)
    {
        if (raised.Event.Imported)
            return;

        var subscriber = await subscribers.LockAsync(raised.Event.CustomerId, ct);
        var catalog = subscriber.Account.Catalog;
        var offers = catalog.Current.Products!.Select(product => product.SignupPrice).OfType<string>().Select(price => catalog.FindOffer(price)!);
        foreach (var offer in offers.Where(offer => subscriber.RefusalToBuy(offer) is null))
        {
            if (!offer.Price.Trial || await guard.TakeTrialAsync(subscriber.Account.Customer, offer.Key.Product, ct) is null)
                subscriber.Subscribe(new Purchase(offer), Actor.System, raised.Event.At);
        }
    }
}
