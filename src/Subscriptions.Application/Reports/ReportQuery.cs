namespace Subscriptions.Application.Reports;

/// <summary>What every report takes. Dates are in the business's zone, both included.</summary>
public abstract record ReportQuery
{
    /// <summary>By default, the first day of the twelve months up to <c>to</c>.</summary>
    public string? From { get; init; }

    /// <summary>By default, today.</summary>
    public string? To { get; init; }

    /// <summary>Waits until earlier writes are counted.</summary>
    public bool? Consistent { get; init; }
}

public abstract record MoneyReportQuery : ReportQuery
{
    public required string Currency { get; init; }
}

internal abstract class ReportQueryValidator<TQuery> : AbstractValidator<TQuery>
    where TQuery : ReportQuery
{
    protected ReportQueryValidator()
    {
        RuleFor(q => q.From).Date();
        RuleFor(q => q.To).Date();
        RuleFor(q => q).Must(q => q is not MoneyReportQuery money || Currency.Find(money.Currency) is not null)
            .OverridePropertyName("currency").WithMessage("Must be an ISO 4217 currency code in capitals, such as USD.");
    }
}
