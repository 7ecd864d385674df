using System.Diagnostics;
using System.Text;

namespace Subscriptions.Benchmark.Load;

/// <summary>One kind of request to one server.</summary>
/// <param name="Request">Gives the whole text of the next one.</param>
/// <param name="Expected">Text that every answer must hold.</param>
internal sealed record Work(Uri Server, Func<string> Request, string Expected)
{
    public const int Connections = 32;

    /// <summary>Waits for what the requests left behind, so that it slows no later round.</summary>
    public Func<Task> Settle { get; init; } = () => Task.CompletedTask;

    public static string Get(string path, string key) => $"GET {path} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {key}\r\n\r\n";

    public static string Post(string path, string key, string json, string headers = "") =>
        $"POST {path} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {key}\r\n{headers}Content-Type: application/json\r\nContent-Length: {json.Length}\r\n\r\n{json}";

    /// <param name="perSecond">A steady rate. Without it, each connection sends as soon as it has its answer.</param>
    public async Task<Sample> RunAsync(Task until, double? perSecond = null)
    {
        var (expected, clock) = (Encoding.UTF8.GetBytes(Expected), Stopwatch.StartNew());
        var times = await Task.WhenAll(Enumerable.Range(0, Connections).Select(lane => Task.Run(async () =>
        {
            using var connection = new Connection(Server);
            List<double> taken = [];
            for (var turn = lane; !until.IsCompleted; turn += Connections)
            {
                // A late request counts from when it was due, or a stall would hide all that it held up.
                var start = perSecond is { } rate ? TimeSpan.FromSeconds(turn / rate) : clock.Elapsed;
                if (perSecond is not null && start - clock.Elapsed is { Ticks: > 0 } early)
                {
                    await Task.Delay(early);
                    start = clock.Elapsed;
                }

                await connection.SendAsync(Request(), expected);
                taken.Add((clock.Elapsed - start).TotalMilliseconds);
            }

            return taken;
        })));

        return Sample.Of(times.SelectMany(taken => taken), clock.Elapsed);
    }
}
