using Subscriptions.Application.Billing.Printing;

namespace Subscriptions.WebApi.Billing;

internal static class PrintedFiles
{
    public static FileContentHttpResult Send(PrintedFile file, HttpResponse response)
    {
        if (file.Format == PrintFormat.Pdf)
            return TypedResults.File(file.Content, "application/pdf", $"{file.Number}.pdf");

        response.Headers.ContentSecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'";
        return TypedResults.File(file.Content, "text/html; charset=utf-8");
    }
}
