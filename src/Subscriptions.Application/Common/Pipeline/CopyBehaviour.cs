namespace Subscriptions.Application.Common.Pipeline;

/// <summary>Keeps a query harmless when a command sends it.</summary>
internal sealed class CopyBehaviour<TRequest, TResponse>(ICopyReader copies) : IPipelineBehavior<TRequest, TResponse>
    where TRequest : IQuery<TResponse>
{
    public Task<TResponse> Handle(TRequest request, RequestHandlerDelegate<TResponse> next, CancellationToken ct) => copies.ReadAsync(() => next(ct));
}
