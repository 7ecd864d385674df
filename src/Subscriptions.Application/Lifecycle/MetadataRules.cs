namespace Subscriptions.Application.Lifecycle;

internal static class MetadataRules
{
    private const int MostEntries = 20;
    private const int MaxValueLength = 500;

    public static IRuleBuilderOptions<T, IReadOnlyDictionary<string, string>?> Metadata<T>(this IRuleBuilder<T, IReadOnlyDictionary<string, string>?> rule) =>
        rule.Must(entries => entries is null || entries.Count <= MostEntries).WithMessage($"Must have at most {MostEntries} entries.")
            .Must(entries => entries is null || entries.Keys.All(InputRules.IsKey))
            .WithMessage($"Each key must be 1 to {InputRules.MaxKeyLength} letters, digits, '-', '_' or '.', and start with a letter or digit.")
            .Must(entries => entries is null || entries.Values.All(value => value is { Length: <= MaxValueLength } && !value.Any(char.IsControl)))
            .WithMessage($"Each value must be one line of at most {MaxValueLength} characters.");
}
