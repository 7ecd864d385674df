namespace Subscriptions.WebApi.Common;

/// <summary>The body of a route that takes no fields. Binding it is what makes a stray field a 400.</summary>
internal sealed record EmptyRequest;
