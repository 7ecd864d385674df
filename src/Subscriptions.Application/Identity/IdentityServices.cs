using Microsoft.Extensions.DependencyInjection;

namespace Subscriptions.Application.Identity;

internal static class IdentityServices
{
    public static IServiceCollection AddIdentity(this IServiceCollection services) => services.AddSingleton<CustomerTokens>();
}
