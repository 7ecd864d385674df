using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.ReadModels;
using Subscriptions.Infrastructure.ReadModels;

namespace Subscriptions.Scenario.Tests.Harness;

/// <summary>Stands in front of the real read store, and can make it unreachable or refuse one document.</summary>
internal sealed class FaultyReadStore : IDocumentStore, IDisposable
{
    private IDocumentStore _inner = null!;

    public bool IsDown { get; set; }

    public string? RefusedId { get; set; }

    public string Name => _inner.Name;

    private IDocumentStore Inner => IsDown ? throw new ReadStoreUnavailableException(Name, new TimeoutException("It is switched off.")) : _inner;

    public void Install(IServiceCollection services)
    {
        var real = services.Single(service => service.ServiceType == typeof(IDocumentStore)).ImplementationFactory!;
        services.AddSingleton<IDocumentStore>(provider =>
        {
            _inner = (IDocumentStore)real(provider);
            return this;
        });
    }

    public Task<IReadOnlyList<StoredDocument<T>>> GetAsync<T>(ReadModel<T> model, IReadOnlyCollection<string> ids, CancellationToken ct) => Inner.GetAsync(model, ids, ct);

    public Task<IReadOnlyList<StoredDocument<T>>> FindAsync<T>(ReadModel<T> model, DocumentQuery query, CancellationToken ct) => Inner.FindAsync(model, query, ct);

    public Task UpsertAsync(ReadModel model, IReadOnlyList<StoredDocument<object>> documents, CancellationToken ct) =>
        documents.Any(document => document.Id == RefusedId) ? throw new InvalidOperationException("The document is refused.") : Inner.UpsertAsync(model, documents, ct);

    public Task DeleteAsync(ReadModel model, IReadOnlyList<string> ids, CancellationToken ct) => Inner.DeleteAsync(model, ids, ct);

    public Task<IReadOnlyList<string>> ListIdsAsync(ReadModel model, string after, int limit, CancellationToken ct) => Inner.ListIdsAsync(model, after, limit, ct);

    public Task ResetAsync(ReadModel model, CancellationToken ct) => Inner.ResetAsync(model, ct);

    public Task<string?> ReadMarkAsync(CancellationToken ct) => Inner.ReadMarkAsync(ct);

    public Task WriteMarkAsync(string mark, CancellationToken ct) => Inner.WriteMarkAsync(mark, ct);

    public void Dispose() => ((IDisposable)_inner).Dispose();
}
