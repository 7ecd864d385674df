using Microsoft.AspNetCore.Mvc;

namespace Subscriptions.WebApi.Pages;

internal static class PageServices
{
    public static void AddPages(this IServiceCollection services)
    {
        services.AddRazorPages();
        services.AddAntiforgery(options => (options.Cookie.Name, options.SuppressXFrameOptionsHeader) = ("subscriptions.forms", true));
        services.Configure<CookieTempDataProviderOptions>(options => options.Cookie.Name = "subscriptions.notice");
    }
}
