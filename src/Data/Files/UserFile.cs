using System.Security.Cryptography;

namespace PolySorb.Data.Files;

/// <summary>Opens a user's file, turning every way in which that can fail into a message.</summary>
internal static class UserFile
{
    public static byte[] ReadAllBytes(string path, string shownName, long mostBytes)
    {
        using var stream = Open(path, shownName);
        if (stream.Length > mostBytes)
            throw new InputException(
                new InputLocation(shownName),
                $"the file has {stream.Length >> 20} MB, and the limit is {mostBytes >> 20} MB"
            );
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static string Sha256(string path, string shownName)
    {
        using var stream = new BufferedStream(Open(path, shownName), 1 << 16);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>Shares the file, since a spreadsheet or a balance's software may have it open.</summary>
    public static FileStream Open(string path, string shownName)
    {
        var place = new InputLocation(shownName);
        if (Directory.Exists(path))
            throw new InputException(place, "this is a folder, not a file");
        try
        {
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (stream.CanSeek)
                return stream;
            stream.Dispose();
            throw new InputException(place, "this is a pipe or a device, not a file");
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            var folder = Path.GetDirectoryName(Path.GetFullPath(path));
            var nearest = Directory.Exists(folder)
                ? Spelling.Nearest(
                    Path.GetFileName(path),
                    Directory.EnumerateFiles(folder).Take(10_000).Select(file => Path.GetFileName(file))
                )
                : null;
            throw new InputException(place, $"there is no such file{(nearest is null ? "" : $"; did you mean '{nearest}'?")}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(place, $"the file cannot be read: {error.Message}");
        }
    }
}
