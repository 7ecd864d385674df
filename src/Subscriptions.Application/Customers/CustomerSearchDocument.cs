using Subscriptions.Application.ReadModels;
using Subscriptions.Domain.Customers;

namespace Subscriptions.Application.Customers;

/// <summary>What customers are searched by. It is kept apart so that the keys are no part of the API's customer.</summary>
public sealed record CustomerSearchDocument(string Id, string CustomerId, string NameKey, string? EmailKey, string Type, string? Email)
{
    public static readonly ReadModel<Customer, CustomerSearchDocument> Model = new((c, _) => new(c.Id, c.Id, KeyOf(c.Name), c.Email is null ? null : KeyOf(c.Email), c.Type, c.Email))
    {
        Name = "customerSearch",
        Indexes = [["nameKey"], ["emailKey"], ["customerId"]],
        Position = customer => customer.Serial,
    };

    public static string KeyOf(string text) => text.ToUpperInvariant();
}
