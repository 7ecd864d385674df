using Microsoft.Extensions.DependencyInjection;

namespace Subscriptions.Application.Lifecycle;

internal static class LifecycleServices
{
    public static IServiceCollection AddLifecycle(this IServiceCollection services) => services
        .AddScoped<Subscribers>()
        .AddScoped<SubscriberCopies>()
        .AddScoped<SubscriptionPresenter>()
        .AddScoped<SubscriptionEditor>();
}
