using Subscriptions.Application.Billing.Printing;

namespace Subscriptions.Application.Notifications.Mail;

/// <summary>What templates can speak of, ready to read. What does not apply to a mail is null.</summary>
public sealed record MailFacts
{
    public string? CustomerId { get; init; }

    public string? CustomerName { get; init; }

    public string? SellerName { get; init; }

    public string? SellerEmail { get; init; }

    public string? Plan { get; init; }

    /// <summary>The day that the mail is about, in the customer's zone.</summary>
    public string? Date { get; init; }

    public string? Amount { get; init; }

    public string? InvoiceNumber { get; init; }

    public string? PayUrl { get; init; }

    /// <summary>The label of the saved method that will be charged.</summary>
    public string? PaymentMethod { get; init; }

    public string? RetryDate { get; init; }

    public string? Credits { get; init; }
}

internal sealed record MailContent(MailFacts Facts, PrintedFile? Attachment = null);
