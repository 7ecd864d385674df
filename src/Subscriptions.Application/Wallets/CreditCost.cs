using Subscriptions.Application.Catalog;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Wallets;

namespace Subscriptions.Application.Wallets;

/// <summary>Either an amount of credits, or an action for the catalog's rules to price.</summary>
public interface ICreditCost
{
    decimal? Credits { get; }

    string? Action { get; }

    string? Module { get; }

    decimal? DistanceKm { get; }

    decimal? Price { get; }
}

internal sealed class CreditCostValidator : AbstractValidator<ICreditCost>
{
    /// <param name="isOptional">Neither may be given, as when a hold is captured whole.</param>
    public CreditCostValidator(bool isOptional)
    {
        RuleFor(c => c.Credits).Credits()
            .Must((c, credits) => credits is null ? isOptional || c.Action is not null : c.Action is null).WithMessage("Give either credits or action.");
        RuleFor(c => c.Action).Key()
            .NotNull().When(c => c is not { Module: null, DistanceKm: null, Price: null }, ApplyConditionTo.CurrentValidator).WithMessage("Is required with module, distanceKm or price.");
        RuleFor(c => c.Module).Key();
        RuleFor(c => c.DistanceKm).Between(0, 40_000m);
        RuleFor(c => c.Price).Between(0, (decimal)Money.MaxMinorUnits);
    }
}

internal sealed class ActionPricer(ICatalogStore catalogs)
{
    public async Task<(decimal Credits, string? Rule)> QuoteAsync(ICreditCost cost, Customer customer, CancellationToken ct)
    {
        if (cost.Credits is { } credits)
            return (credits, null);

        var rules = (await catalogs.GetAsync(ct)).Current.CreditRules!;
        var rule = CreditPricing.Match(rules, customer.Type, new PricedAction(cost.Action!, cost.Module, cost.DistanceKm, cost.Price))
            ?? throw new DomainException("no_matching_rule", $"No credit rule prices '{cost.Action}' for a {customer.Type} with these details. Give its module, distanceKm or price, or add a rule.");
        if (rule.PerKm && cost.DistanceKm is null)
            throw new InvalidInputException("distanceKm", $"Is required, because rule '{rule.Key}' charges per kilometre.");

        return (CreditPricing.CreditsFor(rule, cost.DistanceKm ?? 0), rule.Key);
    }

    public async Task<(decimal Credits, string? Rule)> PriceAsync(ICreditCost cost, Customer customer, CancellationToken ct) =>
        await QuoteAsync(cost, customer, ct) is { Credits: > 0 } priced ? priced : throw new InvalidInputException("distanceKm", "Is too short to cost any credits, so there is nothing to spend.");
}
