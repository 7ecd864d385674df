using Subscriptions.Application.Catalog;

namespace Subscriptions.Application.Lifecycle;

/// <summary>May this customer buy this price?</summary>
public sealed record CheckEligibilityQuery(string CustomerId, string Price) : IQuery<EligibilityDto>;

/// <param name="Reason"><c>ok</c>, or the code that the purchase would be refused with.</param>
public sealed record EligibilityDto(bool Allowed, string Reason, string? Message)
{
    internal static EligibilityDto Of(Refusal? refusal) => new(refusal is null, refusal?.Code ?? "ok", refusal?.Message);
}

internal sealed class CheckEligibilityHandler(SubscriberCopies copies, Caller caller) : IRequestHandler<CheckEligibilityQuery, EligibilityDto>
{
    public async Task<EligibilityDto> Handle(CheckEligibilityQuery query, CancellationToken ct)
    {
        var subscriber = (await copies.LoadAsync(caller.Customer(query.CustomerId), ct)).Subscriber;
        try
        {
            return EligibilityDto.Of(subscriber.RefusalToBuy(subscriber.Account.Catalog.GetOffer(query.Price)));
        }
        catch (DomainException archived)
        {
            return EligibilityDto.Of(new Refusal(archived.Code, archived.Message));
        }
    }
}
