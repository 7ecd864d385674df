namespace Subscriptions.Application.Common;

/// <summary>Where customers' browsers reach this service.</summary>
public sealed class PublicAddress
{
    /// <summary>Without a trailing slash. Unless a setting gives it, it is known once the server listens.</summary>
    public string BaseUrl { get; set; } = "";

    public string UrlOf(string path) => BaseUrl + path;
}
