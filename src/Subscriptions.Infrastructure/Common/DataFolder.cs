namespace Subscriptions.Infrastructure.Common;

/// <summary>Where the embedded stores and the generated key file live.</summary>
public sealed record DataFolder(string Path)
{
    public string PathOf(string name)
    {
        try
        {
            if (OperatingSystem.IsWindows())
                Directory.CreateDirectory(Path);
            else
                Directory.CreateDirectory(Path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StartupException($"The data folder {Path} cannot be used: {error.Message}", error);
        }

        return System.IO.Path.Combine(Path, name);
    }
}
