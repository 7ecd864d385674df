using Microsoft.AspNetCore.Mvc;

namespace Subscriptions.WebApi.Pages.Kit;

/// <summary>What a screen shows.</summary>
internal sealed record View(string Title, params IReadOnlyList<Block?> Blocks)
{
    public string? Subtitle { get; init; }

    public Cell? Badge { get; init; }

    public IReadOnlyList<Link?> Actions { get; init; } = [];

    public IReadOnlyList<Link?> Tabs { get; init; } = [];

    public IReadOnlyList<Field> Filters { get; init; } = [];

    /// <summary>A narrow column beside the blocks.</summary>
    public IReadOnlyList<Block?> Aside { get; init; } = [];

    public Form? Form { get; init; }

    /// <summary>A file to send instead of the page.</summary>
    public Func<Task<IActionResult>>? Download { get; init; }

    public static View OfFile(byte[] content, string type, string name) =>
        new(name) { Download = () => Task.FromResult<IActionResult>(new FileContentResult(content, type) { FileDownloadName = name }) };
}

internal enum Tone
{
    Neutral,
    Good,
    Info,
    Warn,
    Bad,
}

/// <summary>A piece of a page, drawn by the partial view of its type's name.</summary>
internal abstract record Block
{
    public string? Title { get; init; }

    public Cell? Badge { get; init; }

    public IReadOnlyList<Link?> Actions { get; init; } = [];

    public bool IsBoxed { get; init; }

    public string Partial => $"Blocks/_{GetType().Name}";

    /// <summary>Keeps the rest of a page usable while the read store is down.</summary>
    public static async Task<Block?> OrNoticeAsync(string what, Func<Task<Block?>> build)
    {
        try
        {
            return await build();
        }
        catch (UnavailableException)
        {
            return new Notice(Tone.Warn, $"{what} cannot be shown at the moment. Billing is not affected; try again shortly.");
        }
    }
}

internal sealed record Notice(Tone Tone, string Text, Link? Link = null) : Block;

internal sealed record Shortcuts(string Label, IReadOnlyList<Link> Links) : Block;

/// <summary>Labelled values. One without a value is left out.</summary>
internal sealed record Facts(params IReadOnlyList<(string Label, Cell? Value)> Items) : Block;

internal sealed record Stats(params IReadOnlyList<(string Label, string Value, string? Note)> Items) : Block;

/// <param name="Wide">Sets the blocks side by side where there is room.</param>
internal sealed record Group(IReadOnlyList<Block?> Blocks, bool Wide = false) : Block;

/// <summary>Usage bars. One without a limit has no bar.</summary>
internal sealed record Meters(IReadOnlyList<(string Label, long Used, long? Limit, string? Note)> Items) : Block;

internal sealed record Timeline(IReadOnlyList<(string What, string? Detail, string When)> Items) : Block;

internal sealed record PricingCard(string Name, string? Description, bool IsCurrent, IReadOnlyList<(string Price, Cell Choice)> Prices, IReadOnlyList<string> Features);

internal sealed record Pricing(IReadOnlyList<PricingCard> Cards) : Block;

internal sealed record CalendarDay(LocalDate Date, string? State, Tone Tone, Link? Action);

internal sealed record Calendar(IReadOnlyList<CalendarDay> Days, LocalDate Today) : Block;
