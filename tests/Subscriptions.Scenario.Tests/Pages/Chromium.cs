using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Subscriptions.Scenario.Tests.Pages;

/// <summary>A tab in the system's Chromium. A script error, a refused style or a request to another host fails the test.</summary>
internal sealed class Chromium(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _faults = [];

    public IPage Page => page;

    public static async Task<Chromium> Open(string url, int width)
    {
        var program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, "chromium")).FirstOrDefault(File.Exists);
        Assert.SkipWhen(program is null, "There is no chromium on the PATH.");

        var playwright = await Playwright.CreateAsync();
        var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = ["--disable-background-networking", "--disable-component-update", "--no-proxy-server"] });
        var tab = new Chromium(playwright, browser, await browser.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = 900 } }));
        tab.Watch();
        await tab.Page.GotoAsync(url);
        return tab;
    }

    public async Task Click(string name)
    {
        var control = page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }).Or(page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }));
        await control.First.ClickAsync();
        await page.WaitForLoadStateAsync();
    }

    public Task Fill(string label, string value) => page.Locator("main").GetByLabel(label, new() { Exact = true }).FillAsync(value);

    public Task Choose(string label, string value) => page.GetByLabel(label, new() { Exact = true }).SelectOptionAsync(value);

    public Task Sees(string text) => Assertions.Expect(page.Locator("main")).ToContainTextAsync(text, new() { Timeout = 30_000 });

    /// <summary>Moves with Tab alone to the control that has this text, and presses Enter.</summary>
    public async Task TabTo(string text)
    {
        await page.WaitForLoadStateAsync();
        for (var presses = 0; await page.EvaluateAsync<string>("document.activeElement.textContent") != text; presses++)
        {
            Assert.True(presses < 100, $"Tab never reaches \"{text}\".");
            await page.Keyboard.PressAsync("Tab");
        }

        await page.Keyboard.PressAsync("Enter");
    }

    /// <summary>The page has the text, fits its width, and has no serious fault that axe-core knows.</summary>
    public async Task Audit(string text)
    {
        await Sees(text);
        await page.WaitForLoadStateAsync();
        var serious = (await page.RunAxe()).Violations.Where(violation => violation.Impact is "serious" or "critical");
        Assert.True(!serious.Any(), string.Join('\n', serious.Select(violation => $"{page.Url} {violation.Id}: {violation.Nodes[0].Html}")));
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), $"{page.Url} is wider than the window.");
        Assert.Empty(_faults);
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }

    private void Watch()
    {
        page.PageError += (_, error) => _faults.Enqueue(error);
        page.Console += (_, message) => Note(message.Text.Contains("Content Security Policy", StringComparison.Ordinal), message.Text);
        page.Request += (_, request) => Note(!new Uri(request.Url).IsLoopback, request.Url);
    }

    private void Note(bool isFault, string what)
    {
        if (isFault)
            _faults.Enqueue(what);
    }
}
