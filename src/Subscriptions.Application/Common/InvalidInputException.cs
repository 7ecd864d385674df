namespace Subscriptions.Application.Common;

/// <param name="Path">A parameter, a field such as <c>products[0].name</c>, or <c>$</c> for the whole body.</param>
public sealed record InputError(string Path, string Message);

public class InvalidInputException(IReadOnlyList<InputError> errors) : Exception(Summarize(errors))
{
    private const int MostReported = 100;
    private const int MostInSummary = 5;

    public InvalidInputException(string path, string message)
        : this([new InputError(path, message)])
    {
    }

    public IReadOnlyList<InputError> Errors { get; } = [.. errors.Take(MostReported)];

    private static string Summarize(IReadOnlyList<InputError> errors) =>
        string.Join(" ", errors.Take(MostInSummary).Select(error => $"{error.Path}: {error.Message}"))
        + (errors.Count > MostInSummary ? $" And {errors.Count - MostInSummary} more." : "");
}
