using Subscriptions.Application.Common.Json;
using Subscriptions.Domain.Schedules;

namespace Subscriptions.Application.Schedules;

/// <summary>The terms of a delivery subscription, as the business's back end gives them.</summary>
/// <param name="UnitAmount">The price of one item. A delivery costs this times the quantity.</param>
/// <param name="TimeZone">By default, the customer's.</param>
/// <param name="Address">By default, the customer's.</param>
/// <param name="CutOffMinutes">How long before its time a delivery can still be skipped, paused or canceled.</param>
public sealed record DeliveryTerms(
    string CustomerId, string VendorId, int Quantity, long UnitAmount, Currency Currency, DeliveryBilling Billing, LocalDate StartDate, LocalDate EndDate, ScheduleDto Schedule,
    DateTimeZone? TimeZone = null, string? Address = null, string? Description = null, int CutOffMinutes = DeliveryTerms.DefaultCutOffMinutes)
{
    public const int DefaultCutOffMinutes = 60;
    public const int MostCutOffMinutes = 24 * 60;

    internal DeliveryOrder ToOrder() => new(VendorId, Quantity, new Money(UnitAmount, Currency), Billing, Timetable.Of(Schedule.ToRecurrence(), StartDate, EndDate))
    {
        TimeZone = TimeZone,
        Address = Address,
        Description = Description,
        CutOffMinutes = CutOffMinutes,
    };
}

internal sealed class DeliveryTermsValidator : AbstractValidator<DeliveryTerms>
{
    private const int MostQuantity = 1000;

    public DeliveryTermsValidator()
    {
        RuleFor(t => t.VendorId).Id();
        RuleFor(t => t.Quantity).Between(1, MostQuantity);
        RuleFor(t => t.UnitAmount).Between(0, Money.MaxMinorUnits / MostQuantity);
        RuleFor(t => t.Billing).IsInEnum();
        RuleFor(t => (LocalDate?)t.StartDate).Plausible().OverridePropertyName("startDate");
        RuleFor(t => t.EndDate)
            .Must((t, end) => end >= t.StartDate).WithMessage("Must not be before startDate.")
            .Must((t, end) => Period.DaysBetween(t.StartDate, end) < Timetable.LongestSpanDays).WithMessage($"The span must be at most {Timetable.LongestSpanDays} days.");
        RuleFor(t => t.Schedule).SetValidator(new ScheduleValidator());
        RuleFor(t => t.Address).Text();
        RuleFor(t => t.Description).Line();
        RuleFor(t => t.CutOffMinutes).Between(0, DeliveryTerms.MostCutOffMinutes);
    }
}
