using Subscriptions.Application.Reports;

namespace Subscriptions.WebApi.Reports;

internal static class ReportEndpoints
{
    public static void MapReports(this IEndpointRouteBuilder api)
    {
        var reports = api.MapGroup("/reports").WithTags("Reports");

        reports.MapQuery<ReportCurrenciesQuery, ReportCurrencies>("/currencies").Describe("listReportCurrencies", "List the currencies that have figures", Roles.Readers);
        reports.MapQuery<MrrQuery, MrrReport>("/mrr").Describe("getMrrReport", "MRR and ARR, with monthly movements", Roles.Readers);
        reports.MapQuery<RevenueQuery, RevenueReport>("/revenue").Describe("getRevenueReport", "Revenue, tax and refunds", Roles.Readers);
        reports.MapQuery<ChurnQuery, ChurnReport>("/churn").Describe("getChurnReport", "Churn, with its reasons", Roles.Readers);
        reports.MapQuery<ChurnReasonsQuery, ChurnReasonsReport>("/churn-reasons").Describe("getChurnReasonsReport", "Why paying subscriptions ended", Roles.Readers);
        reports.MapQuery<LifetimeValueQuery, LifetimeValueReport>("/lifetime-value").Describe("getLifetimeValueReport", "What a paying customer is worth", Roles.Readers);
        reports.MapQuery<TrialConversionQuery, ConversionReport>("/trial-conversion").Describe("getTrialConversionReport", "How many trials led to a payment", Roles.Readers);
        reports.MapQuery<FreeConversionQuery, ConversionReport>("/free-conversion").Describe("getFreeConversionReport", "How many on a free plan went on to pay", Roles.Readers);
        reports.MapQuery<GraceRecoveryQuery, GraceReport>("/grace-recovery").Describe("getGraceRecoveryReport", "How many in grace went on to pay", Roles.Readers);
        reports.MapQuery<PaymentSuccessQuery, PaymentReport>("/payment-success").Describe("getPaymentSuccessReport", "Payment success by provider", Roles.Readers);
        reports.MapQuery<PlanCountsQuery, PlanReport>("/plans").Describe("getPlansReport", "Live subscriptions per plan", Roles.Readers);
        reports.MapQuery<FeatureAdoptionQuery, AdoptionReport>("/feature-adoption").Describe("getFeatureAdoptionReport", "How many customers use each feature", Roles.Readers);
        reports.MapQuery<CreditsQuery, CreditReport>("/credits").Describe("getCreditsReport", "Credits sold, used, expired and outstanding", Roles.Readers);
        reports.MapQuery<DeliveriesAndTripsQuery, ScheduleReport>("/deliveries-and-trips").Describe("getDeliveriesAndTripsReport", "Deliveries and trips by outcome", Roles.Readers);

        api.MapQuery<CustomerUsageQuery, UsageReport>("/customers/{id}/usage").WithTags("Reports")
            .Describe("getCustomerUsage", "A customer's usage history, peaks, unused features and share of each limit", Roles.ReadersAndOwner);
    }
}
