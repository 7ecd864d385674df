using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Payments;
using Subscriptions.Infrastructure.Sandbox;

namespace Subscriptions.Infrastructure.Payments;

internal static class ProviderServices
{
    public static IServiceCollection AddPaymentProviders(this IServiceCollection services, IConfiguration configuration, bool sandbox) =>
        sandbox ? services.AddSingleton<IPaymentProvider, SandboxProvider>() : services;
}
