using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using MimeKit;

namespace Subscriptions.Scenario.Tests.Notifications;

/// <summary>Speaks enough SMTP on a loopback port to take mail, or to refuse it.</summary>
internal sealed class SmtpListener : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public SmtpListener()
    {
        _listener.Start();
        _ = AcceptAsync();
    }

    public string Port => $"{((IPEndPoint)_listener.LocalEndpoint).Port}";

    /// <summary>Null says nothing at all.</summary>
    public string? Greeting { get; set; } = "220 ready";

    public string RecipientAnswer { get; set; } = "250 ok";

    public TaskCompletionSource Connected { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ConcurrentQueue<string> Commands { get; } = [];

    public ConcurrentQueue<MimeMessage> Messages { get; } = [];

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
            _ = ServeAsync(await _listener.AcceptTcpClientAsync());
    }

    private async Task ServeAsync(TcpClient client)
    {
        using var reader = new StreamReader(client.GetStream(), Encoding.ASCII);
        await using var writer = new StreamWriter(client.GetStream(), Encoding.ASCII) { NewLine = "\r\n", AutoFlush = true };
        if (Greeting is not null)
            await writer.WriteLineAsync(Greeting);

        Connected.TrySetResult();
        while (await reader.ReadLineAsync() is { } command)
        {
            Commands.Enqueue(command);
            if (command == "DATA")
            {
                await writer.WriteLineAsync("354 go on");
                Messages.Enqueue(await ReadMessageAsync(reader));
            }

            await writer.WriteLineAsync(command[..4] switch
            {
                "EHLO" => "250-hello\r\n250 AUTH PLAIN",
                "AUTH" => "235 welcome",
                "RCPT" => RecipientAnswer,
                "QUIT" => "221 bye",
                _ => "250 ok",
            });
        }
    }

    private static async Task<MimeMessage> ReadMessageAsync(StreamReader reader)
    {
        var text = new StringBuilder();
        while (await reader.ReadLineAsync() is { } line and not ".")
            text.Append(line.StartsWith('.') ? line[1..] : line).Append("\r\n");

        return await MimeMessage.LoadAsync(new MemoryStream(Encoding.ASCII.GetBytes(text.ToString())));
    }
}
