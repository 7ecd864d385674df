namespace Subscriptions.Infrastructure.Billing.Printing.Fonts;

internal interface ITypeface
{
    bool Covers(string text);

    /// <summary>The width at a font size of one point.</summary>
    double Width(string text);
}
