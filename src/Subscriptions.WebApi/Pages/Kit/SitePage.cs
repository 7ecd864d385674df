using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Subscriptions.WebApi.Identity;

namespace Subscriptions.WebApi.Pages.Kit;

/// <summary>What every screen goes through: roles, the anti-forgery check, the idempotency key, and errors as pages.</summary>
internal abstract class SitePage(Site site) : PageModel
{
    public const string KeyField = "_key";
    public const string StepField = "_step";

    private const string NoticeItem = "notice";

    public Visit Visit { get; private set; } = null!;

    public View View { get; private set; } = null!;

    public string? MenuItem { get; private set; }

    public bool IsIdentified { get; private set; }

    /// <summary>What the form before this page did.</summary>
    public string? Notice { get; private set; }

    /// <summary>New for each page that is drawn, so a form that is sent twice acts once, and one that is corrected acts anew.</summary>
    public string FormKey { get; } = Guid.NewGuid().ToString("N");

    public FormState State { get; private set; } = new();

    public Task<IActionResult> OnGetAsync() => AnswerAsync(() => Task.FromResult<IActionResult?>(null));

    public Task<IActionResult> OnPostAsync() => AnswerAsync(SubmitAsync);

    protected abstract Actor? Identify();

    private async Task<IActionResult> AnswerAsync(Func<Task<IActionResult?>> act)
    {
        var actor = Identify();
        Notice = TempData[NoticeItem] as string;
        Visit = new Visit(HttpContext, site, actor ?? new Actor(ActorKind.Customer, ""), followsWrite: Notice is not null);
        IsIdentified = actor is not null;
        if (actor is null)
            return Fail(StatusCodes.Status401Unauthorized, "This link has expired", "Open your billing page again from the app to get a new one.");
        if (site.Find(RouteData.Values["screen"] as string ?? "") is not { } screen)
            return Fail(StatusCodes.Status404NotFound, "Not found", "There is no such page. Choose one from the menu.");

        MenuItem = screen.Section;
        if (!screen.Roles.Admits(actor))
            return Fail(StatusCodes.Status403Forbidden, "Not allowed", "This needs the admin role. You are signed in as a reader.");

        try
        {
            await Visit.BeginAsync();
            View = await screen.Build(Visit);
            if (await act() is { } answer)
                return answer;
            if (View.Download is { } download)
                return await download();

            await Visit.NameCustomersAsync();
            return Page();
        }
        catch (Exception error) when (!Response.HasStarted && !HttpContext.RequestAborted.IsCancellationRequested)
        {
            var problem = Explain(error);
            return Fail(problem.Status!.Value, problem.Status switch { 404 => "Not found", 503 => "Unavailable for a moment", _ => "That did not work" }, problem.Detail!);
        }
    }

    /// <returns>Null to draw the view.</returns>
    private async Task<IActionResult?> SubmitAsync()
    {
        if (View.Form is not { } form || !Request.HasFormContentType)
            return Fail(StatusCodes.Status400BadRequest, "That did not work", "This page has no form to send.");

        var sent = await ReadFormAsync();
        State = new FormState { Sent = sent };
        if (!await Visit.Service<IAntiforgery>().IsRequestValidAsync(HttpContext) || sent[KeyField] is not [{ Length: > 0 } key])
        {
            Response.StatusCode = StatusCodes.Status400BadRequest;
            State = new FormState { Errors = [new("", "The form had expired, so nothing was changed. Fill it in and send it again.")] };
            return null;
        }

        try
        {
            return await TakeStepAsync(form, new FormInput(sent), key);
        }
        catch (Exception error) when (!HttpContext.RequestAborted.IsCancellationRequested)
        {
            var problem = Explain(error);
            Response.StatusCode = problem.Status!.Value;

            // After an outage nobody knows whether the command ran, so the next try must be a repeat of it.
            State = State with { Errors = (error as InvalidInputException)?.Errors ?? [new("", problem.Detail!)], KeptKey = problem.Status >= 500 ? key : null };
            return null;
        }
    }

    private async Task<IFormCollection> ReadFormAsync()
    {
        try
        {
            return await Request.ReadFormAsync(HttpContext.RequestAborted);
        }
        catch (Exception error) when (error is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new InvalidInputException("form", "Could not be read. Go back and send it again.");
        }
    }

    private async Task<IActionResult?> TakeStepAsync(Form form, FormInput input, string key)
    {
        var step = input.Text(StepField);
        if (step == "edit")
            return null;
        if (form.Preview is { } preview && step != "confirm")
        {
            State = State with { Preview = await preview(input) };
            return null;
        }

        // One page's buttons share its key, and the address tells them apart.
        Visit.Service<Caller>().Identify(Visit.Actor, $"{key} {Request.Path}{Request.QueryString}");
        var outcome = await form.Submit(input);
        if (outcome.View is { } result)
        {
            (View, State) = (result, new FormState());
            return null;
        }

        if (outcome.Notice is not null)
            TempData[NoticeItem] = outcome.Notice;

        return Redirect(outcome.Url ?? form.Back);
    }

    private ProblemDetails Explain(Exception error)
    {
        var problem = Visit.Service<Problems>().Of(error, HttpContext, null);
        if (problem.Status == StatusCodes.Status503ServiceUnavailable && (Visit.IsPortal || error is not UnavailableException))
            problem.Detail = "A service that this needs does not answer. Please try again in a moment.";

        return problem;
    }

    private PageResult Fail(int status, string title, string message)
    {
        Response.StatusCode = status;
        View = new View(title, new Notice(Tone.Neutral, message));
        return Page();
    }
}
