using Microsoft.Extensions.DependencyInjection;

namespace Subscriptions.Application.Customers;

internal static class CustomerServices
{
    public static IServiceCollection AddCustomers(this IServiceCollection services) => services.AddScoped<CustomerLocks>();
}
