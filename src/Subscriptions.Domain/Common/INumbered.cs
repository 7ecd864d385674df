namespace Subscriptions.Domain.Common;

/// <summary>A record that takes the next number of a daily series in the transaction that saves it.</summary>
public interface INumbered
{
    /// <summary>The series' prefix, and the instant whose business day it is counted in.</summary>
    (string Prefix, Instant At) Series();

    void AssignNumber(LocalDate day, long sequence);
}
