using Subscriptions.Application.Customers;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

/// <summary>Takes a delivery one step on, or notes its order and courier.</summary>
public sealed record UpdateDeliveryCommand(string Id, DeliveryStatus? Status, string? OrderReference = null, string? Courier = null, string? Note = null) : ICommand<DeliveryDocument>;

internal sealed class UpdateDeliveryValidator : AbstractValidator<UpdateDeliveryCommand>
{
    public UpdateDeliveryValidator()
    {
        RuleFor(c => c.OrderReference).Line();
        RuleFor(c => c.Courier).Line();
        RuleFor(c => c.Note).Text();
    }
}

internal sealed class UpdateDeliveryHandler(CustomerLocks locks, IDeliveryRepository deliveries, Caller caller, Clock clock) : IRequestHandler<UpdateDeliveryCommand, DeliveryDocument>
{
    public async Task<DeliveryDocument> Handle(UpdateDeliveryCommand command, CancellationToken ct)
    {
        await locks.LockAsync(await deliveries.GetOwnerAsync(command.Id, caller, ct), ct);
        var delivery = await deliveries.GetAsync(command.Id, ct);
        delivery.Update(command.Status, command.OrderReference, command.Courier, command.Note, clock.Now);
        return DeliveryDocument.From(delivery);
    }
}
