using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Payments;

namespace Subscriptions.Application.Lifecycle;

internal static class LifecycleServices
{
    public static IServiceCollection AddLifecycle(this IServiceCollection services) => services
        .AddScoped<Subscribers>()
        .AddScoped<IRecurringSales, ManagedSales>()
        .AddScoped<ManagedSync>()
        .AddScoped<ManagedInvoices>()
        .AddScoped<SubscriberCopies>()
        .AddScoped<SubscriptionPresenter>()
        .AddScoped<SubscriptionEditor>();
}
