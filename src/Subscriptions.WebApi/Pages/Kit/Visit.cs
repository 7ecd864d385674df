using System.Globalization;
using Subscriptions.Application.Catalog;
using Subscriptions.Application.Customers;
using Subscriptions.Application.Reports;
using Subscriptions.Application.Sandbox;
using Subscriptions.Domain.Catalog;
using Subscriptions.WebApi.Identity;

namespace Subscriptions.WebApi.Pages.Kit;

/// <summary>One request, as screens see it: who asks, for what, and the way to commands, queries and other screens.</summary>
internal sealed class Visit(HttpContext http, Site site, Actor actor, bool followsWrite)
{
    private readonly List<(string Id, Cell Cell)> _unnamed = [];
    private CatalogDefinition? _catalog;
    private DateTimeZone? _ownZone;

    public HttpContext Http => http;

    public Actor Actor => actor;

    public bool IsPortal => actor.Kind == ActorKind.Customer;

    public bool IsSandbox => http.RequestServices.GetService<ISandboxClock>() is not null;

    /// <summary>Lists trail writes. Staff wait for them after their own; a customer may just have paid somewhere else.</summary>
    public bool Consistent => followsWrite || IsPortal || Query("consistent") == "true";

    public Instant Now => Service<BillingTime>().Now;

    /// <summary>The business's for staff, and a customer's own in the portal.</summary>
    public DateTimeZone Zone => _ownZone ?? Service<BusinessZone>().Zone;

    public string Id => Query("id") ?? throw new InvalidInputException("id", "Is missing from the address.");

    public async Task BeginAsync()
    {
        Service<Caller>().Identify(actor);
        if (IsPortal)
            _ownZone = (await Send(new GetCustomerQuery(Caller.Me))).TimeZone;
    }

    public T Service<T>()
        where T : notnull => http.RequestServices.GetRequiredService<T>();

    public string? Query(string name) => http.Request.Query[name].ToString().Trim() is { Length: > 0 } value ? value : null;

    public Task<T> Send<T>(IRequest<T> request) => Service<ISender>().Send(request, http.RequestAborted);

    /// <summary>Sends a form's command, and leads back to where the form was opened.</summary>
    public async Task<Outcome> Do<T>(IRequest<T> command, string notice)
    {
        await Send(command);
        return new Outcome(notice);
    }

    public async Task<CatalogDefinition> CatalogAsync() => _catalog ??= await Send(new GetCatalogQuery());

    public string Url(string screen, string? id = null, params (string Name, string? Value)[] query) =>
        site.Root + (screen is "" ? "" : $"/{screen}") + QueryOf([("id", id), .. query]);

    /// <summary>This address with some parameters changed, from its first page.</summary>
    public string Here(params (string Name, string? Value)[] changes) => http.Request.Path + QueryOf(
        http.Request.Query.Where(pair => pair.Key is not ("cursor" or "token") && changes.All(change => change.Name != pair.Key))
            .Select(pair => (pair.Key, (string?)pair.Value)).Concat(changes));

    /// <summary>Where a customer's things are shown: their page in the console, or the portal's overview.</summary>
    public string HomeOf(string customerId) => IsPortal ? Url("") : Url("customer", customerId);

    /// <returns>Null if the visitor may not go there, so nobody is offered what would be refused.</returns>
    public Link? Link(string text, string screen, string? id = null, params (string Name, string? Value)[] query) =>
        site.Find(screen)?.Roles.Admits(actor) == true ? new Link(text, Url(screen, id, query)) : null;

    /// <summary>Sends a screen's form at one click, for what is harmless or can be undone.</summary>
    public Link? Post(string text, string screen, string? id = null, params (string Name, string? Value)[] query) =>
        Link(text, screen, id, query) is { } link ? link with { Posts = true } : null;

    public string Time(Instant instant, DateTimeZone? zone = null) => instant.InZone(zone ?? Zone).ToString("d MMM yyyy, HH:mm x", CultureInfo.InvariantCulture);

    /// <summary>A link to a customer. It shows their id until <see cref="NameCustomersAsync"/> has read all the page's names at once.</summary>
    public Cell Customer(string? id)
    {
        var cell = new Cell(id) { Url = id is null || IsPortal ? null : Url("customer", id) };
        if (id is not null)
            _unnamed.Add((id, cell));

        return cell;
    }

    public async Task NameCustomersAsync()
    {
        if (_unnamed.Count == 0)
            return;

        try
        {
            var names = await Send(new GetCustomerNamesQuery([.. _unnamed.Select(entry => entry.Id)]));
            _unnamed.ForEach(entry => entry.Cell.Text = names.GetValueOrDefault(entry.Id, entry.Id));
        }
        catch (UnavailableException)
        {
            // The ids stand in while the read store is down.
            _unnamed.Clear();
        }
    }

    private static QueryString QueryOf(IEnumerable<(string Name, string? Value)> parameters) =>
        QueryString.Create(parameters.Where(pair => !string.IsNullOrEmpty(pair.Value)).Select(pair => KeyValuePair.Create(pair.Name, pair.Value)));
}
