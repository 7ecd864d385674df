using Subscriptions.Domain.Payments;

namespace Subscriptions.Application.Payments;

/// <param name="ReturnUrls">Customers may be sent to these addresses, and to those below them.</param>
/// <param name="Operations">New checkouts, requested charges, card updates and portal visits of one customer.</param>
/// <param name="Trials">Trials of one product by one email address.</param>
public sealed record PaymentPolicy(IReadOnlyList<Uri> ReturnUrls, RateLimit Operations, RateLimit Declines, RateLimit Trials);
