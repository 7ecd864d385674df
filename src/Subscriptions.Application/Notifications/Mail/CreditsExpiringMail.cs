using System.Globalization;
using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Wallets;
using Subscriptions.Domain.Notifications;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Notifications.Mail;

internal sealed class QueueCreditsMail(MailQueue queue) : INotificationHandler<Raised<CreditsExpiring>>
{
    public Task Handle(Raised<CreditsExpiring> raised, CancellationToken ct) =>
        queue.AddAsync(raised.Event.CustomerId, new MailCause(MailKind.CreditsExpiring, raised.Event.LotId, raised.Event.ExpiresAt), ct);
}

internal sealed class CreditFacts(ILotRepository lots, Clock clock)
{
    /// <returns>Null if nothing is left of the lot to lose.</returns>
    public async Task<MailContent?> FindAsync(MailCause cause, DateTimeZone zone, CancellationToken ct)
    {
        var lot = await lots.GetAsync(cause.AboutId, ct);
        return lot.SpendableAt(clock.Now) is > 0 and var credits
            ? new MailContent(new MailFacts { Credits = credits.ToString("#,0.##", CultureInfo.InvariantCulture), Date = Display.Date(lot.ExpiresAt!.Value, zone) })
            : null;
    }
}
