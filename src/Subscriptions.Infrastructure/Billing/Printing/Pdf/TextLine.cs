using Subscriptions.Infrastructure.Billing.Printing.Fonts;

namespace Subscriptions.Infrastructure.Billing.Printing.Pdf;

/// <param name="Width">At a font size of one point.</param>
internal sealed record TextLine(IReadOnlyList<TextRun> Runs, double Width)
{
    /// <summary>Joins neighbouring characters that share a typeface.</summary>
    public static TextLine Of(IEnumerable<TextRun> characters)
    {
        var runs = new List<TextRun>();
        foreach (var character in characters)
        {
            if (runs.Count > 0 && runs[^1].Typeface == character.Typeface)
                runs[^1] = runs[^1] with { Text = runs[^1].Text + character.Text, Width = runs[^1].Width + character.Width };
            else
                runs.Add(character);
        }

        return new(runs, runs.Sum(run => run.Width));
    }
}
