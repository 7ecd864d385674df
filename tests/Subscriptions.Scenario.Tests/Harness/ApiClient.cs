using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Subscriptions.Scenario.Tests.Harness;

/// <summary>Calls the API with one key. <c>Get</c>, <c>Post</c>, <c>Put</c> and <c>Delete</c> expect success; <c>Try…</c> and <c>Send</c> do not.</summary>
internal class ApiClient(Func<Uri> address, string? key)
{
    public static HttpClient Http { get; } = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = false }) { Timeout = TimeSpan.FromSeconds(120) };

    public Uri Address => address();

    public ApiClient As(string? otherKey) => new(address, otherKey);

    public async Task<Reply> Get(string path) => (await TryGet(path)).Succeeded();

    public async Task<Reply> Post(string path, object? body = null, string? idempotencyKey = null) => (await TryPost(path, body, idempotencyKey)).Succeeded();

    public async Task<Reply> Put(string path, object body) => (await TryPut(path, body)).Succeeded();

    public async Task<Reply> Delete(string path) => (await Send(HttpMethod.Delete, path)).Succeeded();

    public Task<Reply> TryGet(string path) => Send(HttpMethod.Get, path);

    public Task<Reply> TryPost(string path, object? body = null, string? idempotencyKey = null) => Send(HttpMethod.Post, path, body, idempotencyKey);

    public Task<Reply> TryPut(string path, object body) => Send(HttpMethod.Put, path, body);

    /// <summary>Every page of a list, oldest first, with all earlier writes in it.</summary>
    public async Task<IReadOnlyList<Reply>> List(string path)
    {
        List<Reply> items = [];
        for (var cursor = ""; ;)
        {
            var page = await Get($"{path}{(path.Contains('?') ? '&' : '?')}consistent=true&limit=200{cursor}");
            items.InsertRange(0, page.Data.Reverse());
            if (page.At("nextCursor").Json is null)
                return items;

            cursor = $"&cursor={page["nextCursor"]}";
        }
    }

    /// <param name="path">Below the API's root, unless it starts with a slash or is a whole address.</param>
    /// <param name="body">A string is sent as JSON as it is, and <see cref="HttpContent"/> unchanged.</param>
    public async Task<Reply> Send(HttpMethod method, string path, object? body = null, string? idempotencyKey = null)
    {
        using var response = await SendRaw(method, path, body, idempotencyKey);
        var text = await response.Content.ReadAsStringAsync();
        var isJson = response.Content.Headers.ContentType?.MediaType?.EndsWith("json", StringComparison.Ordinal) == true;
        return new Reply((int)response.StatusCode, text, isJson ? JsonNode.Parse(text) : null);
    }

    public async Task<HttpResponseMessage> SendRaw(HttpMethod method, string path, object? body = null, string? idempotencyKey = null)
    {
        using var request = new HttpRequestMessage(method, new Uri(new Uri(Address, "/api/v1/"), path));
        request.Headers.Authorization = key is null ? null : new AuthenticationHeaderValue("Bearer", key);
        if (idempotencyKey is not null)
            request.Headers.Add("Idempotency-Key", idempotencyKey);
        if (body is not null)
            request.Content = body as HttpContent ?? new StringContent(body as string ?? JsonSerializer.Serialize(body), Encoding.UTF8, "application/json");

        return await Http.SendAsync(request);
    }
}
