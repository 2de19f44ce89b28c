using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Audits;

/// <summary>
/// A home's <c>programs/</c>: one archive of each program that has published there. A hash in the store shows that an
/// archive is unaltered, but whoever hands over a backup can write both. So the program that packs itself also leaves
/// a seal, made from the home's path and a key in the user's profile, which no backup holds.
/// </summary>
internal sealed class KeptPrograms(Home home, RunOptions options)
{
    private const int KeyBytes = 32;

    /// <summary>The archive of the program with this hash, unchecked. Null where there is none.</summary>
    public string? Find(string hash) =>
        Directory.Exists(home.Programs)
            ? Directory
                .GetFiles(home.Programs, "*.zip")
                .Order(StringComparer.Ordinal)
                .FirstOrDefault(archive => archive.EndsWith(Ending(hash), StringComparison.Ordinal))
            : null;

    /// <summary>Whether the program with this hash has published in this very folder, for this user.</summary>
    public bool WasKeptHere(string archive, string hash)
    {
        try
        {
            return File.ReadAllLines(SealOf(archive)).Contains(Seal(hash));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Keeps the running program, unless it is kept already. A failure holds back no bulletin.</summary>
    /// <returns>The program's hash. Null where it is not known.</returns>
    public string? Keep()
    {
        if (options.Program is not { } program)
        {
            return null;
        }

        try
        {
            var hash = program.Hash ?? throw new IOException("The program's own files cannot be read");
            var archive = Path.Combine(home.Programs, Product.Version + Ending(hash));
            if (!Matches(archive, hash))
            {
                Pack(program, archive, hash);
            }

            if (!WasKeptHere(archive, hash))
            {
                MakeKey();

                // One line for each user and each node of a cluster.
                File.AppendAllLines(SealOf(archive), [Seal(hash)]);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            options.Log.Warning(
                "This version could not be kept and sealed, so an audit after an upgrade will need --with. {Error}",
                Failures.Explain(failure)
            );
        }

        return program.Hash;
    }

    /// <summary>Whether the files in an archive have this hash.</summary>
    public static bool Matches(string archive, string hash)
    {
        try
        {
            using var zip = ZipFile.OpenRead(archive);
            return Matches(zip, hash);
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException)
        {
            return false;
        }
    }

    /// <summary>Checks and unpacks through one open file.</summary>
    /// <returns>False, with nothing unpacked, where the archive's files have another hash.</returns>
    public static bool Unpack(string archive, string hash, string folder)
    {
        try
        {
            using var zip = ZipFile.OpenRead(archive);
            if (Matches(zip, hash))
            {
                zip.ExtractToDirectory(folder);
                return true;
            }

            return false;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static bool Matches(ZipArchive zip, string hash) =>
        ProgramFiles.HashOf(zip.Entries.Select(entry => entry.FullName), name => zip.GetEntry(name)!.Open()) == hash;

    private static string Ending(string hash) => $"-{hash[..Math.Min(12, hash.Length)]}.zip";

    private static string SealOf(string archive) => Path.ChangeExtension(archive, ".seal");

    private static void Pack(ProgramFiles program, string archive, string hash) => WriteWhole(archive, partial =>
        {
            using (var stream = OwnerOnly.Open(partial, FileMode.CreateNew))
            {
                program.Pack(stream);
                stream.Flush(flushToDisk: true);
            }

            if (!Matches(partial, hash))
            {
                throw new IOException("The program's files were replaced while it was running");
            }

            File.Move(partial, archive, overwrite: true);
        });

    // Under a name of its own, since two sites may publish at once.
    private static void WriteWhole(string path, Action<string> write)
    {
        OwnerOnly.CreateFolder(Path.GetDirectoryName(path)!);
        var partial = $"{path}.{Path.GetRandomFileName()}.part";
        try
        {
            write(partial);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    private string KeyFile =>
        (
            options.Profile
            ?? Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            )
        )
            is var profile
        && Path.IsPathRooted(profile)
            ? Path.Combine(profile, "rabies", "seal.key")
            : throw new IOException("This user has no profile folder for the seal's key");

    private void MakeKey()
    {
        if (File.Exists(KeyFile))
        {
            return;
        }

        WriteWhole(KeyFile, partial =>
        {
            using (var stream = OwnerOnly.Open(partial, FileMode.CreateNew))
            {
                stream.Write(RandomNumberGenerator.GetBytes(KeyBytes));
                stream.Flush(flushToDisk: true);
            }

            try
            {
                File.Move(partial, KeyFile);
            }
            catch (IOException) when (File.Exists(KeyFile))
            {
                // Another run made the key meanwhile.
            }
        });
    }

    private string Seal(string hash) =>
        Convert.ToHexStringLower(
            HMACSHA256.HashData(
                File.ReadAllBytes(KeyFile),
                Encoding.UTF8.GetBytes($"{Path.TrimEndingDirectorySeparator(home.Folder)}\n{hash}")
            )
        );
}
