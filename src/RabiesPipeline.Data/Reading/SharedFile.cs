namespace RabiesPipeline.Data.Reading;

/// <summary>
/// A file that somebody may have open. Excel keeps the right to write to a file for as long as it shows it, and Windows
/// then turns away any reader that does not allow for a writer, as <see cref="File.ReadAllBytes"/> does not.
/// </summary>
internal static class SharedFile
{
    public static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    public static byte[] ReadAllBytes(string path)
    {
        using var file = Open(path);
        var length = file.CanSeek ? file.Length : 0;
        using var bytes = new MemoryStream(
            length <= Array.MaxLength ? (int)length : throw new IOException($"{path} is too large to read.")
        );
        file.CopyTo(bytes);
        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }
}
