using Subscriptions.Application.Common.Json;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.Catalog;

/// <summary>Checks each item of a catalog by itself. <see cref="CatalogReferences"/> checks how they fit together.</summary>
internal sealed class CatalogShapes : AbstractValidator<CatalogDefinition>
{
    private const int MostItems = 5000;

    public CatalogShapes()
    {
        Each(this, c => c.Features, new InlineValidator<Feature>
        {
            v => v.RuleFor(f => f.Key).Key(),
            v => v.RuleFor(f => f.Kind).IsInEnum(),
            v => v.RuleFor(f => f.Name).Line(),
            v => v.RuleFor(f => f.Description).Text(),
            v => v.RuleFor(f => f.Reset).Null().When(f => f.Kind != FeatureKind.Quota).WithMessage("Only a quota resets."),
        });
        Each(this, c => c.Products, ProductShape());
        Each(this, c => c.CreditRules, CreditRuleShape());
        Each(this, c => c.Coupons, CouponShape());
        Each(this, c => c.TaxRates, new InlineValidator<TaxRate>
        {
            v => v.RuleFor(t => t.Country).Country(),
            v => v.RuleFor(t => t.Region).Line(InputRules.MaxKeyLength),
            v => v.RuleFor(t => t.Name).Line(InputRules.MaxKeyLength),
            v => v.RuleFor(t => t.Percent).Number(0, 100, decimals: 4),
        });
    }

    private static InlineValidator<Product> ProductShape()
    {
        var shape = new InlineValidator<Product>
        {
            v => v.RuleFor(p => p.Key).Key(),
            v => v.RuleFor(p => p.Name).Line(),
            v => v.RuleFor(p => p.Description).Text(),
            v => v.RuleFor(p => p.PlanChange).IsInEnum(),
            v => v.RuleFor(p => p.Plans).NotNull().WithMessage("Must be an array."),
        };
        Each(shape, p => p.Plans, PlanShape());
        return shape;
    }

    private static InlineValidator<Plan> PlanShape()
    {
        var shape = new InlineValidator<Plan>
        {
            v => v.RuleFor(p => p.Key).Key(),
            v => v.RuleFor(p => p.Name).Line(),
            v => v.RuleFor(p => p.Description).Text(),
            v => v.RuleFor(p => p.ImageUrl).Url(),
            v => v.RuleForEach(p => p.CustomerTypes).NotNull().WithMessage("Must be a string.").Key(),
            v => v.RuleFor(p => p.Prices).NotNull().WithMessage("Must be an array."),
            v => v.RuleFor(p => p.Credits).Credits(),
            v => v.RuleFor(p => p.MaxMembers).Between(1, Plan.MostMembers),
            v => v.RuleFor(p => p.CommissionPercent).Number(0, 100, decimals: 4),
            v => v.RuleFor(p => p.Trips!).ChildRules(trips =>
            {
                trips.RuleFor(t => t.PerMonth).Between(1, 1000);
                trips.RuleFor(t => t.MaxDistanceKm).Number(0.001m, 40_000, decimals: 3);
            }),
        };
        Each(shape, p => p.Prices, new InlineValidator<Price>
        {
            v => v.RuleFor(p => p.Key).Key(),
            v => v.RuleFor(p => p.Name).Line(),
            v => v.RuleFor(p => p.Amount).Amount(least: 0),
            v => v.RuleFor(p => p.Amount).Equal(0).When(p => p.Trial).WithMessage("A trial costs nothing, so this must be 0."),
            v => v.RuleFor(p => p.GraceDays).Between(0, 365),
            v => v.RuleFor(p => p.Then).Null().When(p => !p.Trial).WithMessage("Only a trial moves to another price."),
            v => v.RuleFor(p => p.StripePriceId).Key(),
            v => v.RuleFor(p => p.StripePriceId).Null().When(p => !p.IsPaid || !p.Recurring).WithMessage("Only a paid, recurring price can be renewed by Stripe."),
        });
        return shape;
    }

    private static InlineValidator<CreditRule> CreditRuleShape() => new()
    {
        v => v.RuleFor(r => r.Key).Key(),
        v => v.RuleFor(r => r.Name).Line(),
        v => v.RuleFor(r => r.Action).Key(),
        v => v.RuleFor(r => r.Module).Key(),
        v => v.RuleFor(r => r.CustomerType).Key(),
        v => v.RuleFor(r => r.Credits).Credits(),
        v => v.RuleFor(r => r.By).IsInEnum().NotNull().When(r => r.HasRange).WithMessage("Is required with min or max: distance_km or price."),
        v => v.RuleFor(r => r.Min).Number(0, Money.MaxMinorUnits, decimals: 3),
        v => v.RuleFor(r => r.Max).Number(0, Money.MaxMinorUnits, decimals: 3).Must((r, max) => !(max <= (r.Min ?? 0))).WithMessage("Must be more than min."),
    };

    private static InlineValidator<Coupon> CouponShape() => new()
    {
        v => v.RuleFor(c => c.Key).Key(),
        v => v.RuleFor(c => c.PercentOff).Number(0.01m, 100, decimals: 2)
            .Must((c, percent) => percent is null != c.AmountOff is null).WithMessage("Give either percentOff or amountOff."),
        v => v.RuleFor(c => c.AmountOff).Amount(),
        v => v.RuleFor(c => c.Currency).Must((c, currency) => currency is null == c.AmountOff is null).WithMessage("Goes with amountOff, and only with it."),
        v => v.RuleFor(c => c.Duration).IsInEnum(),
        v => v.RuleFor(c => c.Periods).Between(1, 1000)
            .Must((c, periods) => periods is not null == (c.Duration == CouponDuration.Repeating)).WithMessage("Goes with the duration \"repeating\", and only with it."),
        v => v.RuleFor(c => c.ExpiresAt).Plausible(),
        v => v.RuleFor(c => c.MaxRedemptions).Between(1, int.MaxValue),
        v => v.RuleForEach(c => c.Products).NotNull().WithMessage("Must be a string.").Key(),
    };

    private static void Each<TOwner, TItem>(
        AbstractValidator<TOwner> owner, System.Linq.Expressions.Expression<Func<TOwner, IEnumerable<TItem>?>> items, IValidator<TItem> shape)
    {
        owner.RuleFor(items).Must(list => list is null || list.Count() <= MostItems).WithMessage($"Must have at most {MostItems} items.");
        owner.RuleForEach(items!).NotNull().WithMessage("Must be an object.").SetValidator(shape);
    }
}
