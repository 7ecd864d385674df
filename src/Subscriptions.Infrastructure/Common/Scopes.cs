using Microsoft.Extensions.DependencyInjection;

namespace Subscriptions.Infrastructure.Common;

internal static class Scopes
{
    /// <summary>For singletons, which have no request whose services they could use.</summary>
    public static async Task<TResult> RunAsync<TService, TResult>(this IServiceScopeFactory scopes, Func<TService, Task<TResult>> work)
        where TService : notnull
    {
        await using var scope = scopes.CreateAsyncScope();
        return await work(scope.ServiceProvider.GetRequiredService<TService>());
    }
}
