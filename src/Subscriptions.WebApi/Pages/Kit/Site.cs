using Subscriptions.WebApi.Identity;

namespace Subscriptions.WebApi.Pages.Kit;

/// <summary>One address of a site, and who may open it and send its form.</summary>
/// <param name="Section">The screen in the menu that this one belongs to.</param>
internal sealed record Screen(string Name, Roles Roles, Func<Visit, Task<View>> Build, string Section)
{
    /// <summary>Set for a screen that is in the menu.</summary>
    public string? Label { get; init; }

    public string Group { get; init; } = "";
}

/// <summary>The console or the portal. What is not listed here does not exist.</summary>
internal sealed record Site(string Root, IReadOnlyList<Screen> Screens)
{
    public Screen? Find(string name) => Screens.FirstOrDefault(screen => screen.Name == name);

    public IEnumerable<IGrouping<string, Screen>> MenuFor(Actor actor) =>
        Screens.Where(screen => screen.Label is not null && screen.Roles.Admits(actor)).GroupBy(screen => screen.Group);

    /// <summary>A menu item, followed by the screens that are reached from it.</summary>
    public static IEnumerable<Screen> Section(
        string group, string label, string name, Roles roles, Func<Visit, Task<View>> build, params (string Name, Roles Roles, Func<Visit, Task<View>> Build)[] below) =>
        below.Select(screen => new Screen(screen.Name, screen.Roles, screen.Build, name)).Prepend(new Screen(name, roles, build, name) { Label = label, Group = group });
}
