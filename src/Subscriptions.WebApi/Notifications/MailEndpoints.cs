using Subscriptions.Application.Notifications.Mail;

namespace Subscriptions.WebApi.Notifications;

internal static class MailEndpoints
{
    public static void MapMail(this IEndpointRouteBuilder api)
    {
        var mail = api.MapGroup("/emails").WithTags("Notifications");

        mail.MapQuery<ListMailQuery, Page<MailDto>>("")
            .Describe("listEmails", "List the mail to customers, and what became of it", Roles.Readers);
        mail.MapPost("/{id}/replay", (string id, EmptyRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new ReplayMailCommand(id), ct))
            .Describe("replayEmail", "Send a mail again, if its cause still holds", Roles.Admin);
        mail.MapPost("/replay", (EmptyRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new ReplayDeadMailCommand(), ct))
            .Describe("replayDeadEmails", "Send the dead letters again", Roles.Admin);
    }
}
