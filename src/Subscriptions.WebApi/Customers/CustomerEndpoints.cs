using Subscriptions.Application.Customers;
using Subscriptions.Domain.Customers;

namespace Subscriptions.WebApi.Customers;

internal static class CustomerEndpoints
{
    public static void MapCustomers(this IEndpointRouteBuilder api)
    {
        var customers = api.MapGroup("/customers").WithTags("Customers");

        customers.MapPut("/{id}", (string id, CustomerRequest body, ISender sender, CancellationToken ct) => sender.OkAsync(new SaveCustomerCommand(id, body.ToProfile()), ct))
            .Describe("saveCustomer", "Create a customer, or replace their details", Roles.Writers);
        customers.MapQuery<GetCustomerQuery, CustomerDocument>("/{id}")
            .Describe("getCustomer", "Get a customer, with their balance and total spent", Roles.ReadersAndOwner);
        customers.MapQuery<ListCustomersQuery, Page<CustomerDocument>>("")
            .Describe("listCustomers", "List customers", Roles.Readers);
        customers.MapDelete("/{id}/payment-method", (string id, ISender sender, CancellationToken ct) => sender.OkAsync(new RemovePaymentMethodCommand(id), ct))
            .Describe("removePaymentMethod", "Forget the saved payment method", Roles.WritersAndOwner);
    }
}

internal sealed record CustomerRequest(
    string Name, string? Email = null, string? Type = null, DateTimeZone? TimeZone = null, string? Country = null, string? Region = null,
    string? Address = null, string? TaxId = null, bool TaxExempt = false)
{
    public CustomerProfile ToProfile() => new(Name, Email, Type ?? Customer.DefaultType, TimeZone ?? DateTimeZone.Utc, Country, Region, Address, TaxId, TaxExempt);
}
