using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Subscriptions.Infrastructure.Notifications;

internal static class DeliveryServices
{
    public static IServiceCollection AddNotifications(this IServiceCollection services, IConfiguration configuration, bool sandbox) => services;
}
