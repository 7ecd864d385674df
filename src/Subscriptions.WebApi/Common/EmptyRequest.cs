namespace Subscriptions.WebApi.Common;

/// <summary>The body of a route that takes no fields. A stray field is a 400.</summary>
internal sealed record EmptyRequest;
