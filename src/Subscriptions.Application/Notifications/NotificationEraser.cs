namespace Subscriptions.Application.Notifications;

/// <summary>Erases what notifications hold of one customer. Ids, types, amounts and instants stay.</summary>
public sealed class NotificationEraser(IEventRepository events, IWebhookDeliveryRepository deliveries, IMailRepository mails, IMailFiles files, IUnitOfWork unitOfWork)
{
    private const int PageSize = 500;

    /// <summary>Call it inside the erasing command, after its other changes and under the customer's lock. It is safe to repeat.</summary>
    public async Task EraseAsync(string customerId, CancellationToken ct)
    {
        // What this transaction has raised so far must be stored, or it would be missed.
        await unitOfWork.SaveChangesAsync(ct);
        for (var after = ""; await events.ListOfCustomerAsync(customerId, after, PageSize, ct) is [.., var last] page; after = last.Id)
        {
            foreach (var copy in page.Where(record => record.HoldsPersonalData()))
                (await events.GetAsync(copy.Id, ct)).ErasePersonalData();
        }

        await deliveries.EraseAnswersAsync(customerId, ct);
        await mails.DeleteAllAsync(customerId, ct);
        files.DeleteAll(customerId);
    }
}
