namespace Subscriptions.Domain.Common;

/// <summary>A customer's record with something in it that erasure must remove. Amounts, dates and ids always stay.</summary>
public interface IHoldsPersonalData
{
    void ForgetPersonalData();
}
