using System.Net;
using System.Net.Sockets;

namespace Subscriptions.Scenario.Tests.Harness;

/// <summary>A cable between the service and one of the test's servers, which can be pulled.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private CancellationTokenSource _plugged = new();

    public Relay(string host, int port)
    {
        _listener.Start();
        _ = Accept(host, port);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>Breaks every connection, and each new one.</summary>
    public void Pull() => _plugged.Cancel();

    public void PlugIn() => _plugged = new CancellationTokenSource();

    public void Dispose()
    {
        Pull();
        _listener.Dispose();
        _plugged.Dispose();
    }

    private static async Task Carry(TcpClient caller, string host, int port, CancellationToken ct)
    {
        using (caller)
        {
            using var server = new TcpClient { NoDelay = caller.NoDelay = true };
            await server.ConnectAsync(host, port, ct);
            await Task.WhenAny(caller.GetStream().CopyToAsync(server.GetStream(), ct), server.GetStream().CopyToAsync(caller.GetStream(), ct));
        }
    }

    private async Task Accept(string host, int port)
    {
        while (true)
            _ = Carry(await _listener.AcceptTcpClientAsync(), host, port, _plugged.Token);
    }
}
