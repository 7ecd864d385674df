using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.Catalog;

public enum EditMode
{
    Create,
    Update,
    Archive,
}

/// <summary>Creates, updates or archives one item. A product or plan that is given without children keeps those it has.</summary>
/// <param name="Key">The item to update or archive.</param>
/// <param name="Product">The product of a plan or price.</param>
/// <param name="Plan">The plan of a price.</param>
public sealed record EditCatalogCommand(EntryKind Kind, EditMode Mode, string? Key, object? Item, string? Product = null, string? Plan = null)
    : ICommand<CatalogResult>;

internal sealed class EditCatalogHandler(CatalogWriter writer) : IRequestHandler<EditCatalogCommand, CatalogResult>
{
    public Task<CatalogResult> Handle(EditCatalogCommand command, CancellationToken ct) => writer.WriteAsync(
        catalog => command.Kind switch
        {
            EntryKind.Feature => catalog with { Features = Edit(catalog.Features!, command, feature => feature.Key) },
            EntryKind.CreditRule => catalog with { CreditRules = Edit(catalog.CreditRules!, command, rule => rule.Key) },
            EntryKind.Coupon => catalog with { Coupons = Edit(catalog.Coupons!, command, coupon => coupon.Key) },
            EntryKind.TaxRate => catalog with { TaxRates = Edit(catalog.TaxRates!, command, rate => rate.Key) },
            EntryKind.Product => catalog with
            {
                Products = Edit(catalog.Products!, command, product => product.Key, (old, edited) => edited.Plans is [] ? edited with { Plans = old.Plans } : edited),
            },
            _ => catalog with { Products = Within(catalog.Products!, "product", command.Product!, product => product.Key, product => EditProduct(product, command)) },
        },
        ct);

    private static Product EditProduct(Product product, EditCatalogCommand command) => product with
    {
        Plans = command.Kind == EntryKind.Plan
            ? Edit(product.Plans, command, plan => plan.Key, (old, edited) => edited.Prices is [] ? edited with { Prices = old.Prices } : edited)
            : Within(product.Plans, "plan", command.Plan!, plan => plan.Key, plan => plan with { Prices = Edit(plan.Prices, command, price => price.Key) }),
    };

    private static List<T> Edit<T>(IReadOnlyList<T> items, EditCatalogCommand command, Func<T, string> keyOf, Func<T, T, T>? keepChildren = null)
    {
        var kind = command.Kind.ToSnakeCase();
        if (command.Mode == EditMode.Archive)
            return items.Any(item => keyOf(item) == command.Key) ? [.. items.Where(item => keyOf(item) != command.Key)] : throw new NotFoundException(kind, command.Key!);

        var edited = (T)(command.Item ?? throw new InvalidInputException("$", $"Must be a {kind.Replace('_', ' ')}, as a JSON object."));
        if (command.Mode == EditMode.Create)
        {
            return items.Any(item => keyOf(item) == keyOf(edited))
                ? throw new DomainException("key_taken", $"There is already a {kind.Replace('_', ' ')} '{keyOf(edited)}'. Update it, or choose another key.")
                : [.. items, edited];
        }

        if (keyOf(edited) != command.Key)
            throw new InvalidInputException("key", $"Must be '{command.Key}', as in the address. A key cannot be changed.");

        return Within(items, kind, command.Key, keyOf, old => keepChildren is null ? edited : keepChildren(old, edited));
    }

    private static List<T> Within<T>(IReadOnlyList<T> items, string kind, string key, Func<T, string> keyOf, Func<T, T> change) =>
        items.Any(item => keyOf(item) == key) ? [.. items.Select(item => keyOf(item) == key ? change(item) : item)] : throw new NotFoundException(kind, key);
}
