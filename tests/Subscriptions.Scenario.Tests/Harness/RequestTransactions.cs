using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Scenario.Tests.Harness;

/// <summary>Lets a test step in around the transactions of writing requests. Projection and other background work pass by untouched.</summary>
internal abstract class RequestTransactions
{
    public void Install(IServiceCollection services)
    {
        var real = services.Single(service => service.ServiceType == typeof(ITransactionRunner)).ImplementationType!;
        services.AddHttpContextAccessor().AddSingleton(real).AddSingleton<ITransactionRunner>(provider =>
            new Runner(this, (ITransactionRunner)provider.GetRequiredService(real), provider.GetRequiredService<IHttpContextAccessor>()));
    }

    protected abstract Task<T> Run<T>(ITransactionRunner real, Func<BillingDbContext, Task<T>> work, CancellationToken ct);

    private sealed class Runner(RequestTransactions owner, ITransactionRunner real, IHttpContextAccessor requests) : ITransactionRunner
    {
        public Task<T> RunAsync<T>(Func<BillingDbContext, Task<T>> work, CancellationToken ct) =>
            requests.HttpContext?.Request.Method is null or "GET" ? real.RunAsync(work, ct) : owner.Run(real, work, ct);
    }
}
