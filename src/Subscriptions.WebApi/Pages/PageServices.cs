namespace Subscriptions.WebApi.Pages;

internal static class PageServices
{
    public static void AddPages(this IServiceCollection services, IConfiguration configuration) => services.AddRazorPages();
}
