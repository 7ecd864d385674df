using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Fluid;
using Fluid.Values;
using Subscriptions.Application.Notifications.Mail;
using Subscriptions.Domain.Notifications;

namespace Subscriptions.Infrastructure.Notifications.Mail;

internal sealed record MailWords(string Subject, string Text, string Html);

/// <summary>Liquid templates: ours, each of which a file of the same name in the business's folder replaces.</summary>
internal sealed class MailTemplates
{
    private const string Layout = "layout.html.liquid";
    private const string SubjectMark = "Subject:";

    private static readonly HtmlEncoder Html = HtmlEncoder.Create(UnicodeRanges.All);

    private static readonly Lazy<TemplateOptions> Options = new(() =>
        new TemplateOptionsBuilder().WithStrictFilters(true).WithMaxSteps(100_000).WithMaxOutputSize(1_000_000).Build());

    private readonly Lazy<Dictionary<string, IFluidTemplate>> _templates;

    private MailTemplates(Dictionary<string, string> overrides) => _templates = new(() => Parse(overrides));

    /// <summary>A business's templates are all tried at once, so that a mistake stops start-up rather than a customer's mail.</summary>
    public static MailTemplates Load(string? folder)
    {
        if (string.IsNullOrEmpty(folder))
            return new MailTemplates([]);

        var templates = new MailTemplates(ReadOverrides(folder));
        var full = new MailFacts();
        foreach (var fact in typeof(MailFacts).GetProperties())
            fact.SetValue(full, "sample");

        // Fluid calls a null variable undefined, so misspelt names can be caught only where every fact has a value.
        var strict = Options.Value.ToBuilder().WithStrictVariables(true).Build();
        foreach (var kind in Enum.GetValues<MailKind>())
        {
            try
            {
                templates.Render(kind, full, strict);
                templates.Render(kind, new MailFacts());
            }
            catch (Exception error) when (error is not StartupException)
            {
                throw new StartupException($"The templates of the {kind.ToSnakeCase()} mail cannot be used: {error.Message}", error);
            }
        }

        return templates;
    }

    public MailWords Render(MailKind kind, MailFacts facts) => Render(kind, facts, Options.Value);

    private MailWords Render(MailKind kind, MailFacts facts, TemplateOptions options)
    {
        var (templates, name) = (_templates.Value, kind.ToSnakeCase());
        var parts = templates[$"{name}.liquid"].Render(ContextOf(facts, options), NullEncoder.Default).ReplaceLineEndings("\n").Trim().Split('\n', 2);
        if (parts is not [var first, var rest] || !first.StartsWith(SubjectMark, StringComparison.Ordinal))
            throw new FormatException($"The first line must start with \"{SubjectMark}\", and the text must follow it.");

        var (subject, paragraphs) = (first[SubjectMark.Length..].Trim(), rest.Split("\n\n", StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        var context = ContextOf(facts, options).SetValue("subject", ValueOf(subject)).SetValue("paragraphs", ValueOf(paragraphs));
        return new MailWords(subject, string.Join("\n\n", paragraphs) + "\n", (templates.GetValueOrDefault($"{name}.html.liquid") ?? templates[Layout]).Render(context, Html));
    }

    private static TemplateContext ContextOf(MailFacts facts, TemplateOptions options)
    {
        var context = new TemplateContext(options, StringComparer.Ordinal);
        foreach (var fact in typeof(MailFacts).GetProperties())
        {
            // No value can end the subject line or start a paragraph.
            var value = ValueOf(((string?)fact.GetValue(facts))?.ReplaceLineEndings(" "));
            context.SetValue(JsonNamingPolicy.SnakeCaseLower.ConvertName(fact.Name), value);
        }

        return context;
    }

    private static FluidValue ValueOf(object? value) => FluidValue.Create(value, Options.Value);

    private static IEnumerable<string> NamesEnding(string suffix) => Enum.GetValues<MailKind>().Select(kind => kind.ToSnakeCase() + suffix);

    private static Dictionary<string, string> ReadOverrides(string folder)
    {
        try
        {
            var overrides = Directory.GetFiles(folder, "*.liquid").ToDictionary(file => Path.GetFileName(file), File.ReadAllText);
            return overrides.Keys.Except([Layout, .. NamesEnding(".liquid"), .. NamesEnding(".html.liquid")]).FirstOrDefault() is { } unknown
                ? throw new StartupException($"There is no mail template {unknown}. The templates are: {string.Join(", ", NamesEnding(".liquid"))}, {Layout}.")
                : overrides;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StartupException($"The setting Mail__TemplateFolder must be a folder that can be read: {error.Message}", error);
        }
    }

    private static Dictionary<string, IFluidTemplate> Parse(Dictionary<string, string> overrides)
    {
        var parser = new FluidParser();
        return NamesEnding(".liquid").Append(Layout).Union(overrides.Keys).ToDictionary(
            name => name,
            name => parser.TryParse(overrides.GetValueOrDefault(name) ?? ReadDefault(name), out var template, out var error)
                ? template
                : throw new StartupException($"The mail template {name} is not valid Liquid: {error}"));
    }

    private static string ReadDefault(string name)
    {
        using var reader = new StreamReader(typeof(MailTemplates).Assembly.GetManifestResourceStream($"Templates/{name}")!);
        return reader.ReadToEnd();
    }
}
