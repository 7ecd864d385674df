namespace Subscriptions.Application.Schedules;

/// <summary>Calendar apps cannot send a key, so a feed's address is signed instead.</summary>
public sealed class CalendarLinks(ISecrets secrets, PublicAddress address)
{
    private const string Purpose = "calendar";

    public string UrlOf(string id) => address.UrlOf($"/calendars/{id}/{secrets.Sign(Purpose, id)}.ics");

    public bool IsGenuine(string id, string signature) => secrets.Verify(Purpose, id, signature);
}
