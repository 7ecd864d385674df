using System.Text.RegularExpressions;

namespace Subscriptions.WebApi.Pages.Kit;

/// <param name="Back">Where it leads when it is done or given up.</param>
internal sealed record Form(string Button, string Back, Func<FormInput, Task<Outcome>> Submit, params IReadOnlyList<Field?> Fields)
{
    public bool IsDestructive { get; init; }

    /// <summary>Adds a step that shows what the form would do, before it does it.</summary>
    public Func<FormInput, Task<Block>>? Preview { get; init; }
}

/// <summary>How a form ends: with a notice on the next page, or with a view that exists only this once.</summary>
internal sealed record Outcome(string? Notice, string? Url = null, View? View = null)
{
    public static Outcome Show(View view) => new(null, View: view);
}

/// <summary>What was sent and what was wrong with it, to draw the form again.</summary>
internal sealed partial record FormState
{
    public IFormCollection? Sent { get; init; }

    public IReadOnlyList<InputError> Errors { get; init; } = [];

    public Block? Preview { get; init; }

    public string? KeptKey { get; init; }

    public Field Fill(Field field) => field with
    {
        Value = Sent is null ? field.Value : Sent[field.Name].ToString(),
        Error = Errors.FirstOrDefault(error => Concerns(error, field))?.Message,
    };

    public IEnumerable<string> ErrorsBeside(IReadOnlyList<Field> fields) =>
        Errors.Where(error => !fields.Any(field => Concerns(error, field))).Select(error => error.Path is "" ? error.Message : $"{error.Path.TrimStart('$', '.')}: {error.Message}");

    /// <summary>Commands report paths such as <c>products[0].plans[1].name</c>, and fields are named after their end.</summary>
    private static bool Concerns(InputError error, Field field) =>
        $".{LastIndex().Replace(error.Path, "")}".EndsWith($".{field.Name}", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\[\d+\]$")]
    private static partial Regex LastIndex();
}
