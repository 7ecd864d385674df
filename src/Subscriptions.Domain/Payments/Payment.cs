using Subscriptions.Domain.Billing;

namespace Subscriptions.Domain.Payments;

public enum PaymentStatus
{
    /// <summary>Stored, and perhaps sent. Nobody may assume an outcome.</summary>
    Pending,
    Succeeded,
    Failed,

    /// <summary>A checkout that nobody completed.</summary>
    Expired,
}

public enum PaymentMethod
{
    Checkout,
    SavedMethod,
    BankTransfer,
    Cash,
    Check,
    Card,
    Wallet,
    Other,
}

/// <summary>One attempt to collect an invoice. It is stored before it is sent, and its id is the provider's idempotency key.</summary>
public sealed class Payment : Aggregate, INumbered, IHoldsPersonalData
{
    public const string Offline = "offline";

    /// <summary>The bank wants the customer present, so charging again is of no use.</summary>
    public const string AuthenticationRequired = "authentication_required";

    private Payment()
    {
    }

    public string CustomerId { get; private init; } = "";

    public string InvoiceId { get; private init; } = "";

    public string SubscriptionId { get; private init; } = "";

    /// <summary>Such as <c>TXN-20270115-A1B2C3D</c>.</summary>
    public string? Reference { get; private set; }

    public string Provider { get; private init; } = "";

    public PaymentMethod Method { get; private init; }

    /// <summary>The card or account as it was named then, such as "Visa 4242".</summary>
    public string? MethodLabel { get; private set; }

    public PaymentStatus Status { get; private set; }

    public long Amount { get; private init; }

    public Currency Currency { get; private init; } = null!;

    public long AmountRefunded { get; private set; }

    /// <summary>The provider's session or order, or the bank's reference for an offline payment.</summary>
    public string? ProviderReference { get; private set; }

    /// <summary>The provider's id for the money itself. No two payments share one.</summary>
    public string? ProviderPaymentId { get; private set; }

    /// <summary>The provider's recurring price, when the checkout begins a subscription that the provider renews.</summary>
    public string? ProviderPriceId { get; private init; }

    /// <summary>Whether the money paid the invoice. Otherwise it went to the balance, or has not come.</summary>
    public bool Applied { get; private set; }

    public int OpenDisputes { get; internal set; }

    public string? CheckoutUrl { get; private set; }

    /// <summary>Where the customer goes after the checkout.</summary>
    public string? ReturnUrl { get; private set; }

    /// <summary>The saved method as it was, so that sending the attempt again sends the same request.</summary>
    public string? SealedToken { get; private set; }

    public string? FailureCode { get; private set; }

    public string? FailureMessage { get; private set; }

    public string? Notes { get; private set; }

    public Actor CreatedBy { get; private init; } = Actor.System;

    public Instant CreatedAt { get; private init; }

    public Instant? SettledAt { get; private set; }

    /// <summary>When the provider is next asked about it.</summary>
    public Instant? CheckAt { get; private set; }

    public Money Money => new(Amount, Currency);

    public long Refundable => Status == PaymentStatus.Succeeded ? Amount - AmountRefunded : 0;

    public static Payment Start(
        BillingAccount account, Invoice invoice, string provider, PaymentMethod method, Actor actor, Instant now, string? returnUrl = null, string? providerPriceId = null)
    {
        var payment = new Payment
        {
            Id = account.Changes.NewId("pay"),
            CustomerId = invoice.CustomerId,
            InvoiceId = invoice.Id,
            SubscriptionId = invoice.SubscriptionId,
            Provider = provider,
            Method = method,
            Amount = invoice.Outstanding,
            Currency = invoice.Currency,
            ReturnUrl = returnUrl,
            ProviderPriceId = providerPriceId,
            SealedToken = method == PaymentMethod.SavedMethod ? account.Customer.SavedMethod?.SealedToken : null,
            MethodLabel = method == PaymentMethod.SavedMethod && invoice.ProviderInvoiceId is null ? account.Customer.SavedMethod?.Label : null,
            CreatedBy = actor,
            CreatedAt = now,
            CheckAt = CheckSchedule.Next(now, now),
        };
        account.Changes.Add(payment);
        return payment;
    }

    /// <summary>The provider took the money a second time. That is a payment of its own.</summary>
    public Payment Repeat(IChangeSet changes, Instant now)
    {
        var again = new Payment
        {
            Id = changes.NewId("pay"),
            CustomerId = CustomerId,
            InvoiceId = InvoiceId,
            SubscriptionId = SubscriptionId,
            Provider = Provider,
            Method = Method,
            Amount = Amount,
            Currency = Currency,
            ProviderReference = ProviderReference,
            ProviderPriceId = ProviderPriceId,
            CreatedBy = CreatedBy,
            CreatedAt = now,
        };
        changes.Add(again);
        return again;
    }

    public (string Prefix, Instant At) Series() => ("TXN", CreatedAt);

    public void AssignNumber(LocalDate day, long sequence) => Reference = DocumentNumbers.Scrambled("TXN", day, sequence, length: 7);

    /// <summary>The first page wins, so two requests racing to open it hand out the same one.</summary>
    public Checkout OpenCheckout(string url, string providerReference)
    {
        if (CheckoutUrl is null)
        {
            (CheckoutUrl, ProviderReference) = (url, providerReference);

            // A racing request that got no answer may have given the attempt up.
            if (Status == PaymentStatus.Expired)
                (Status, SettledAt, CheckAt) = (PaymentStatus.Pending, null, CheckSchedule.Next(CreatedAt, CreatedAt));
        }

        return new Checkout(CheckoutUrl, ProviderReference!, Provider, Id);
    }

    public bool AbandonIfUnopened(Invoice invoice, Instant now)
    {
        if (CheckoutUrl is null)
            Expire(invoice, now);

        return CheckoutUrl is null;
    }

    public void Identify(string? providerReference) => ProviderReference ??= providerReference;

    public void Annotate(string? notes) => Notes = notes;

    public void NameMethod(string? label) => MethodLabel ??= label;

    public void PlanNextCheck(Instant now) => CheckAt = Status == PaymentStatus.Succeeded ? null : CheckSchedule.Next(CreatedAt, now);

    /// <summary>A charge of unknown outcome blocks further charges, so it is never given up.</summary>
    /// <returns>Whether it was given up.</returns>
    public bool GiveUp(Invoice invoice, Instant now)
    {
        if (CheckAt is null || IsUnsettledCharge)
            return false;

        Expire(invoice, now);
        return true;
    }

    public bool IsUnsettledCharge => Status == PaymentStatus.Pending && Method == PaymentMethod.SavedMethod;

    /// <summary>A failed or expired payment may still succeed.</summary>
    /// <returns>False if the invoice could not take the money, and it went to the balance.</returns>
    public bool Succeed(BillingAccount account, Invoice invoice, string? providerPaymentId, bool mayReinstate, Instant now)
    {
        if (Status == PaymentStatus.Succeeded)
            throw new InvalidOperationException($"Payment {Id} is already booked.");

        (Status, ProviderPaymentId, SettledAt) = (PaymentStatus.Succeeded, providerPaymentId, now);
        (FailureCode, FailureMessage, CheckAt) = (null, null, null);
        Applied = account.Receive(invoice, Id, Money, mayReinstate, now);
        Raise(new PaymentSucceeded(CustomerId, Id, InvoiceId, Provider, Amount, Currency, Applied, now));
        return Applied;
    }

    /// <summary>A late failure never undoes a success.</summary>
    public void Fail(BillingAccount account, Invoice invoice, string code, string message, Instant now)
    {
        if (Status != PaymentStatus.Pending)
            return;

        (Status, FailureCode, FailureMessage, SettledAt) = (PaymentStatus.Failed, code, message, now);
        Raise(new PaymentFailed(CustomerId, Id, InvoiceId, Provider, Amount, Currency, code, now));
        if (Method == PaymentMethod.SavedMethod)
            invoice.FailCharge(account.Policy, now, mayRetry: code != AuthenticationRequired);
    }

    public void Expire(Invoice invoice, Instant now)
    {
        if (Status == PaymentStatus.Pending)
            (Status, SettledAt) = (PaymentStatus.Expired, now);

        CheckAt = null;
        invoice.WithdrawCheckout(Id);
    }

    public void ForgetPersonalData() => (ReturnUrl, MethodLabel, Notes, SealedToken) = (null, null, null, IsUnsettledCharge ? SealedToken : null);

    internal void ChangeRefunded(long amount)
    {
        if (amount > Refundable)
            throw new InvalidOperationException($"Payment {Id} cannot give back {amount}.");

        AmountRefunded += amount;
    }
}
