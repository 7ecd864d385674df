using Subscriptions.Application.Billing.Printing;
using Subscriptions.Application.Customers;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications.Mail;

/// <summary>Looks up what a queued mail says as of now. The answer is null if there is no longer cause to send it.</summary>
public sealed record ComposeMailQuery(string CustomerId, MailCause Cause) : IQuery<ComposedMail?>;

public sealed record ComposedMail(string Address, MailFacts Facts, PrintedFile? Attachment);

internal sealed class ComposeMailHandler(
    ICustomerRepository customers, InvoiceFacts invoices, SubscriptionFacts subscriptions, CreditFacts credits, SellerDetails seller, MailPolicy policy, Clock clock)
    : IRequestHandler<ComposeMailQuery, ComposedMail?>
{
    public async Task<ComposedMail?> Handle(ComposeMailQuery query, CancellationToken ct)
    {
        var cause = query.Cause;
        if (!policy.Kinds.Contains(cause.Kind) || cause.Deadline <= clock.Now || await customers.FindAsync(query.CustomerId, ct) is not { Email: { } address } customer)
            return null;

        var content = cause.Kind switch
        {
            MailKind.Invoice or MailKind.Receipt or MailKind.PaymentFailed => await invoices.FindAsync(cause, ct),
            MailKind.CreditsExpiring => await credits.FindAsync(cause, customer.TimeZone, ct),
            _ => await subscriptions.FindAsync(cause, ct),
        };
        if (content is null)
            return null;

        var facts = content.Facts with { CustomerId = customer.Id, CustomerName = customer.Name, SellerName = seller.Name, SellerEmail = seller.Email };
        return new ComposedMail(address, facts, content.Attachment);
    }
}
