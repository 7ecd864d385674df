namespace Subscriptions.Application.Common.Pipeline;

internal sealed class ValidationBehaviour<TRequest, TResponse>(IEnumerable<IValidator<TRequest>> validators) : IPipelineBehavior<TRequest, TResponse>
    where TRequest : notnull
{
    public Task<TResponse> Handle(TRequest request, RequestHandlerDelegate<TResponse> next, CancellationToken ct)
    {
        foreach (var validator in validators)
        {
            if (validator.Validate(request) is { IsValid: false } result)
                throw new InvalidInputException(result.Errors.ConvertAll(error => new InputError(error.PropertyName, error.ErrorMessage)));
        }

        return next(ct);
    }
}
