namespace Subscriptions.Application.Common.Pipeline;

internal sealed class TransactionBehaviour<TRequest, TResponse>(IUnitOfWork unitOfWork) : IPipelineBehavior<TRequest, TResponse>
    where TRequest : ICommand<TResponse>
{
    public Task<TResponse> Handle(TRequest request, RequestHandlerDelegate<TResponse> next, CancellationToken ct) =>
        // Once begun, the work is not interrupted: on SQLite it shares its transaction with other callers' work.
        request is IConditionalWrite<TResponse> ? next(ct) : unitOfWork.ExecuteAsync(() => next(CancellationToken.None), ct);
}
