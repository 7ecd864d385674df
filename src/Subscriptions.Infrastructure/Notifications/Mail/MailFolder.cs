using System.Security.Cryptography;
using System.Text;
using MimeKit;
using Subscriptions.Application.Notifications;
using Subscriptions.Domain.Notifications;
using Subscriptions.Infrastructure.Common;

namespace Subscriptions.Infrastructure.Notifications.Mail;

/// <summary>Keeps the newest mail as files, where no SMTP server is set.</summary>
internal sealed class MailFolder(DataFolder data, int keep) : IMailCarrier, IMailFiles
{
    private readonly string _path = Path.Combine(data.Path, "mail");

    /// <summary>The names, which sort by age. Only the one task that writes files uses it.</summary>
    private SortedSet<string>? _names;

    public async Task<SendOutcome> SendAsync(QueuedMail mail, MimeMessage message, CancellationToken ct)
    {
        var name = $"{mail.Id}.{mail.Cause.Kind.ToSnakeCase()}.{TagOf(mail.CustomerId)}.eml";
        var file = Path.Combine(_path, name);
        try
        {
            Directory.CreateDirectory(data.PathOf("mail"));

            // Whoever watches the folder never sees half a mail.
            await message.WriteToAsync($"{file}.tmp", CancellationToken.None);
            File.Move($"{file}.tmp", file, overwrite: true);
            MakeRoomFor(name);
            return new SendOutcome(SendResult.Sent, "No SMTP server is set, so it was written to the data folder.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new SendOutcome(SendResult.Failed, "It could not be written to the data folder.") { Answer = error.Message };
        }
    }

    public void DeleteAll(string customerId)
    {
        foreach (var file in Directory.Exists(_path) ? Directory.GetFiles(_path, $"mail_*.{TagOf(customerId)}.eml*") : [])
            File.Delete(file);
    }

    /// <summary>Finds a customer's files after their rows are gone. An id itself may not fit in a file's name.</summary>
    private static string TagOf(string customerId) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(customerId)), 0, 8);

    private void MakeRoomFor(string name)
    {
        _names ??= new SortedSet<string>(Directory.EnumerateFiles(_path, "mail_*.eml*").Select(file => Path.GetFileName(file)), StringComparer.Ordinal);
        _names.Remove(name);
        while (_names.Count >= keep && _names.Min is { } oldest)
        {
            File.Delete(Path.Combine(_path, oldest));
            _names.Remove(oldest);
        }

        _names.Add(name);
    }
}
