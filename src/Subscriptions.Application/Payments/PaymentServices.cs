using Microsoft.Extensions.DependencyInjection;

namespace Subscriptions.Application.Payments;

internal static class PaymentServices
{
    public static IServiceCollection AddPayments(this IServiceCollection services) => services
        .AddSingleton<PaymentProviders>()
        .AddSingleton<CheckoutLinks>()
        .AddScoped<PaymentGuard>()
        .AddScoped<PaymentChecks>()
        .AddScoped<SavedCards>()
        .AddScoped<Reversals>()
        .AddScoped<NewsDesk>()
        .AddScoped<WebhookInbox>()
        .AddScoped<PaymentLocks>()
        .AddScoped<PaymentRequests>()
        .AddScoped<PaymentLedger>()
        .AddScoped<Charges>()
        .AddScoped<CreditNotes>()
        .AddScoped<RefundSender>();
}
