using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Alerts;
using Subscriptions.Application.Notifications.Mail;

namespace Subscriptions.Application.Notifications;

internal static class NotificationServices
{
    public static IServiceCollection AddNotifications(this IServiceCollection services) => services
        .AddScoped<AlertDesk>()
        .AddScoped<MailQueue>()
        .AddScoped<InvoiceFacts>()
        .AddScoped<SubscriptionFacts>()
        .AddScoped<CreditFacts>()
        .AddScoped<NotificationEraser>();
}
