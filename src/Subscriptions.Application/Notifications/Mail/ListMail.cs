using Subscriptions.Domain.Notifications;

namespace Subscriptions.Application.Notifications.Mail;

/// <param name="AboutId">An invoice, a subscription or a lot of credits.</param>
public sealed record MailDto(MailKind Kind, string CustomerId, string AboutId) : OutboundDto
{
    internal static MailDto From(QueuedMail mail) => Fill(new MailDto(mail.Cause.Kind, mail.CustomerId, mail.Cause.AboutId), mail);
}

public sealed record ListMailQuery : OutboundQuery, IQuery<Page<MailDto>>
{
    public string? CustomerId { get; init; }
}

internal sealed class ListMailValidator : OutboundQueryValidator<ListMailQuery>
{
    public ListMailValidator() => RuleFor(q => q.CustomerId).Id();
}

internal sealed class ListMailHandler(IMailRepository mails) : IRequestHandler<ListMailQuery, Page<MailDto>>
{
    public async Task<Page<MailDto>> Handle(ListMailQuery query, CancellationToken ct) =>
        query.PageOfFetched(await mails.ListAsync(query.CustomerId, query.StatusFilter(), query.After(), query.FetchSize(), ct), mail => mail.Id).Select(MailDto.From);
}
