using Subscriptions.Application.Payments;

namespace Subscriptions.Application.Sandbox;

/// <summary>How a sandbox card answers later charges.</summary>
public enum SandboxCard
{
    Succeeds,
    Declines,
}

public static class SandboxCards
{
    public const string Provider = "sandbox";

    public static ProviderMethod MethodOf(SandboxCard card) =>
        new(card.ToSnakeCase(), card == SandboxCard.Succeeds ? "Sandbox card" : "Sandbox card that declines");

    public static PaymentOutcome Paid(string paymentId, Money amount) => PaymentOutcome.Succeeded($"sandbox_{paymentId}", amount);

    public static PaymentOutcome Declined { get; } = PaymentOutcome.Failed("card_declined", "The sandbox card was declined.");
}
