namespace Subscriptions.Application.Payments;

/// <summary>Finds what a provider's news is about, and has it booked.</summary>
internal sealed class NewsDesk(
    IPaymentRepository payments, PaymentProviders providers, PaymentChecks checks, Reversals reversals, SavedCards cards, IRecurringSales recurring, ISender sender)
{
    /// <returns>The customer that it concerned, or null if it is not ours.</returns>
    public async Task<string?> ApplyAsync(string provider, ProviderNews? news, CancellationToken ct) => news switch
    {
        PaymentNews paid => await WithPaymentAsync(provider, paid.Clues, id => sender.Send(new RecordPaymentOutcomeCommand(id, paid.Outcome), ct), ct),
        ApprovalNews approved => await WithPaymentAsync(provider, approved.Clues, id => checks.CaptureAsync(id, approved.Clues.ProviderPaymentId, ct), ct),
        PaymentHint hint => await WithPaymentAsync(provider, hint.Clues, id => checks.AskAsync(id, ct), ct),
        AfterSaleNews later => await ApplyAfterSaleAsync(provider, later, ct),
        CardSavedNews saved => await cards.SaveAsync(provider, saved, ct),
        CardRemovedNews removed => await cards.RemoveAsync(provider, removed, ct),
        SubscriptionNews changed => await recurring.SyncAsync(provider, changed.ProviderSubscriptionId, ct),
        _ => null,
    };

    private async Task<string?> WithPaymentAsync(string provider, PaymentClues clues, Func<string, Task<PaymentDocument>> book, CancellationToken ct) =>
        await payments.FindByCluesAsync(provider, clues, ct) is { } payment ? (await book(payment.Id)).CustomerId : null;

    private async Task<string?> ApplyAfterSaleAsync(string provider, AfterSaleNews news, CancellationToken ct)
    {
        var clues = new PaymentClues(ProviderPaymentId: news.ProviderPaymentId);
        if (await payments.FindByCluesAsync(provider, clues, ct) is null)
            await ApplyAsync(provider, await providers.Get<IWebhookSource>(provider).TraceAsync(news.ProviderPaymentId, ct), ct);

        if (await payments.FindByCluesAsync(provider, clues, ct) is not { } payment)
            return null;

        await reversals.RecordAsync(payment.Id, news, ct);
        return payment.CustomerId;
    }
}
