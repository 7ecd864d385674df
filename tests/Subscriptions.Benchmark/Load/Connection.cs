using System.Buffers.Text;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Subscriptions.Benchmark.Load;

/// <summary>
/// One kept-alive HTTP/1.1 connection. HttpClient would cost as much as the bare server does, and a cost
/// that both sides of a ratio share flatters the slower side.
/// </summary>
internal sealed class Connection : IDisposable
{
    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private readonly byte[] _request = new byte[4096];
    private readonly byte[] _response = new byte[1024 * 1024];

    public Connection(Uri server) => _socket.Connect(IPAddress.Loopback, server.Port);

    /// <summary>Any answer but a success with the expected text ends the run, so that no refusal is counted as work.</summary>
    public async ValueTask SendAsync(string request, byte[] expected)
    {
        await _socket.SendAsync(_request.AsMemory(0, Encoding.ASCII.GetBytes(request, _request)));
        var length = 0;
        do
        {
            var received = await _socket.ReceiveAsync(_response.AsMemory(length));
            length += received > 0 ? received : throw new IOException("The server closed the connection.");
        }
        while (!IsWhole(_response.AsSpan(0, length)));

        var response = _response.AsSpan(0, length);
        if (!response.StartsWith("HTTP/1.1 20"u8) || response.IndexOf(expected) < 0)
            throw new InvalidDataException($"{request.Split('\r')[0]} was answered with:\n{Encoding.UTF8.GetString(response)}");
    }

    public void Dispose() => _socket.Dispose();

    private static bool IsWhole(ReadOnlySpan<byte> response)
    {
        var lengthHeader = "Content-Length: "u8;
        if (response.IndexOf("\r\n\r\n"u8) is not (>= 0 and var headers))
            return false;

        return response[..headers].IndexOf(lengthHeader) is >= 0 and var at && Utf8Parser.TryParse(response[(at + lengthHeader.Length)..], out int length, out _)
            ? response.Length >= headers + 4 + length
            : response.EndsWith("\r\n0\r\n\r\n"u8);
    }
}
