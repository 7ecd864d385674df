using Subscriptions.Application.Billing;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Notifications;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Notifications.Mail;

internal sealed class QueueInvoiceMail(MailQueue queue, IInvoiceRepository invoices) :
    INotificationHandler<Raised<InvoiceIssued>>,
    INotificationHandler<Raised<InvoicePaid>>,
    INotificationHandler<Raised<PaymentFailed>>
{
    public async Task Handle(Raised<InvoiceIssued> raised, CancellationToken ct)
    {
        // Nobody is asked to pay what their card is about to. The receipt, or the word that it failed, brings the PDF.
        if (await invoices.GetAsync(raised.Event.InvoiceId, ct) is { Status: InvoiceStatus.Open, AwaitsFirstCharge: false } invoice)
            await queue.AddAsync(invoice.CustomerId, new MailCause(MailKind.Invoice, invoice.Id), ct);
    }

    public Task Handle(Raised<InvoicePaid> raised, CancellationToken ct) =>
        raised.Event is { Total: > 0 } paid ? queue.AddAsync(paid.CustomerId, new MailCause(MailKind.Receipt, paid.InvoiceId), ct) : Task.CompletedTask;

    public async Task Handle(Raised<PaymentFailed> raised, CancellationToken ct)
    {
        if (await invoices.GetAsync(raised.Event.InvoiceId, ct) is { Status: InvoiceStatus.Open } invoice)
            await queue.AddAsync(invoice.CustomerId, new MailCause(MailKind.PaymentFailed, invoice.Id), ct);
    }
}
