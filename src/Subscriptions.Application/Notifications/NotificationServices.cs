using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Alerts;

namespace Subscriptions.Application.Notifications;

internal static class NotificationServices
{
    public static IServiceCollection AddNotifications(this IServiceCollection services) => services.AddScoped<AlertDesk>();
}
