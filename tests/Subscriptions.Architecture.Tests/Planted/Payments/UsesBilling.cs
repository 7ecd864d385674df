namespace Subscriptions.Architecture.Tests.Planted.Payments;

internal sealed record UsesBilling(Billing.BareRequest Request);
