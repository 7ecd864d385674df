using Microsoft.Extensions.Configuration;
using Subscriptions.Infrastructure.Billing.Printing;

namespace Subscriptions.Printing.Tests;

public sealed class PrintingSettingsTests
{
    [Fact]
    public void Settings_bind_from_their_section()
    {
        var configuration = new ConfigurationBuilder()
            .AddCommandLine(["Printing:PaperSize=Letter", "Printing:FontFolders:0=fonts", "Printing:UseSystemFonts=false"])
            .Build();

        var settings = configuration.GetSection(PrintingSettings.Section).Get<PrintingSettings>()!;

        Assert.Equal(PaperSize.Letter, settings.PaperSize);
        Assert.Equal(["fonts"], settings.FontFolders);
        Assert.False(settings.UseSystemFonts);
    }
}
