using Microsoft.Extensions.DependencyInjection;

namespace Subscriptions.Application.Schedules;

internal static class ScheduleServices
{
    public static IServiceCollection AddSchedules(this IServiceCollection services) => services
        .AddSingleton<CalendarLinks>()
        .AddScoped<DeliveryDesk>()
        .AddScoped<DeliveryCopies>()
        .AddScoped<VendorDays>()
        .AddScoped<TripDesk>()
        .AddScoped<TripCopies>();
}
