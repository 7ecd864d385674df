namespace Subscriptions.Infrastructure.Billing.Printing;

public enum PaperSize
{
    A4,
    Letter,
}

public sealed class PrintingSettings
{
    public const string Section = "Printing";

    public PaperSize PaperSize { get; set; } = PaperSize.A4;

    /// <summary>More folders to search for fonts, subfolders included.</summary>
    public IList<string> FontFolders { get; init; } = [];

    public bool UseSystemFonts { get; set; } = true;
}
