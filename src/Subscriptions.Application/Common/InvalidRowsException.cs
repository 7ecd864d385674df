namespace Subscriptions.Application.Common;

/// <param name="Row">As a spreadsheet numbers it.</param>
public sealed record RowError(int Row, string Column, string Message);

/// <summary>A table has cells that cannot be used. Nothing of it was written.</summary>
public sealed class InvalidRowsException(IReadOnlyList<RowError> rows)
    : InvalidInputException([.. rows.Select(error => new InputError(error.Column is "" ? $"row {error.Row}" : $"row {error.Row}, column {error.Column}", error.Message))])
{
    public IReadOnlyList<RowError> Rows => rows;
}
