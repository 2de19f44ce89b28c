using System.Globalization;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Audits;

/// <summary>What another program printed of an audit, its verdict last.</summary>
internal sealed record HandedAudit(IReadOnlyList<string> Lines, bool IsIdentical);

/// <summary>
/// Gives the audit of a month to the program that published it. That program works in a temporary home, on a copy of
/// the store in its own format, so it can change nothing in the real one.
/// </summary>
/// <param name="remark">Takes the other program's progress and errors.</param>
internal sealed class HandOver(Home home, AuditRequest request, RunOptions options, Action<string> remark)
{
    private readonly string site = Home.NameOf(request.Site);

    /// <summary>
    /// Why the program that made the month did not audit it, and what to do. Null where none is needed.
    /// </summary>
    public string? Obstacle { get; private set; }

    /// <param name="with">A program that the person named. Default: the one that was kept.</param>
    /// <returns>Null where this program is to do the audit.</returns>
    /// <exception cref="UsageException">The request is wrong, or <paramref name="with"/> is no program.</exception>
    /// <exception cref="RunException">The program that was named gave no verdict.</exception>
    public HandedAudit? Try(string? with)
    {
        using var store = Audit.Open(home, request, options);
        return StoreFailure.Guard(store.Path, () =>
        {
            var run = Audit.Find(store.Runs.All(), request);
            var hash = store.Origins.Of(run)?.ProgramSha256;
            try
            {
                return with is null ? ByKept(store, run, hash) : By(with, store, run, hash);
            }
            catch (RunException failure) when (failure is not AuditInterruptedException)
            {
                Obstacle = with is null
                    ? $"The kept program did not audit this month. {failure.Message} {Remedy(run)}"
                    : throw new RunException($"{with} did not audit this month. {failure.Message}", failure);
                return null;
            }
        });
    }

    private static string Remedy(StoredRun run) =>
        $"To audit byte for byte, add --with and the path of version {run.Header.Version}. Unpack its download, or "
        + "install its package with: dotnet tool install RabiesPipeline "
        + $"--version {run.Header.Version} --source PACKAGE_FOLDER --tool-path rabies-{run.Header.Version}";

    private HandedAudit? ByKept(SiteStore store, StoredRun run, string? hash)
    {
        if (hash is null ? run.Header.Version == Product.Version : hash == options.Program?.Hash)
        {
            return null;
        }

        var kept = new KeptPrograms(home, options);
        if (hash is null || kept.Find(hash) is not { } archive)
        {
            Obstacle =
                $"The program that made this month is not in {home.Programs}, so this one recomputed it, and a "
                + $"difference may only be one between the two. {Remedy(run)}";
            return null;
        }

        if (!kept.WasKeptHere(archive, hash))
        {
            Obstacle =
                "The program that made this month was not started, because it came with a backup, or from another "
                + "folder or user. This one recomputed the month, and a difference may only be one between the two. "
                + $"If you trust where it came from, add: --with \"{archive}\"";
            return null;
        }

        return By(archive, store, run, hash);
    }

    private HandedAudit By(string path, SiteStore store, StoredRun run, string? hash)
    {
        var scratch = Directory.CreateTempSubdirectory("rabies-audit-");
        try
        {
            var program = Program(path, hash, Path.Combine(scratch.FullName, "program"));
            var copy = new Home(Path.Combine(scratch.FullName, "home"));
            Prepare(program, copy, store, run);
            string AsHere(string line) =>
                line.Replace(copy.Folder, Path.TrimEndingDirectorySeparator(home.Folder), StringComparison.Ordinal);
            var (code, lines) = program.Run(Arguments(copy, run), copy.Folder, line => remark(AsHere(line)));
            return (code, lines[^1].Split(':')[0]) is (0, "identical") or (1, "different")
                ? new([$"Audited by {Path.GetFullPath(path)}", .. lines.Select(AsHere)], code == 0)
                : throw new RunException($"It ended with exit code {code}, and gave no verdict.");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static OtherProgram Program(string path, string? hash, string unpacked)
    {
        if (!File.Exists(path) || !path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
        {
            return (path.Length == 0 ? null : OtherProgram.At(path))
                ?? throw new UsageException($"--with {path} is no program. Give the path of rabies, or of its folder.");
        }

        return hash is not null && KeptPrograms.Unpack(path, hash, unpacked)
            ? OtherProgram.At(unpacked) ?? throw new RunException("It was made for another operating system.")
            : throw new RunException(
                "Its files do not match a hash that the store holds for this run, so it was not started. "
                    + "It was altered, or is another program. A download must be unpacked first."
            );
    }

    // Every version sets up its own tables in an empty file, before it finds that the month was not run.
    private void Prepare(OtherProgram program, Home copy, SiteStore store, StoredRun run)
    {
        OwnerOnly.CreateFolder(copy.Data);
        OwnerOnly.Open(copy.StoreOf(site), FileMode.CreateNew).Dispose();
        List<string> said = [];
        program.Run(Arguments(copy, run), copy.Folder, said.Add);
        if (!OtherFormat.Fill(copy.StoreOf(site), store))
        {
            said.ForEach(remark);
            throw new RunException("It made no store, so it is no version of rabies that works on this machine.");
        }

        var report = home.ReportOf(site, request.Month);
        var copied = Directory.CreateDirectory(copy.ReportOf(site, request.Month)).FullName;
        foreach (var file in Directory.Exists(report) ? Directory.GetFiles(report) : [])
        {
            File.WriteAllBytes(Path.Combine(copied, Path.GetFileName(file)), File.ReadAllBytes(file));
        }
    }

    // Only flags that every released version has.
    private string[] Arguments(Home copy, StoredRun run) =>
        [
            "audit",
            Path.Combine(copy.Pipelines, site),
            "--home",
            copy.Folder,
            "--month",
            request.Month.ToString(),
            "--revision",
            run.Header.Revision.ToString(CultureInfo.InvariantCulture),
            "--threads",
            options.Threads.ToString(CultureInfo.InvariantCulture),
            .. request.Step is { } step ? new[] { "--step", step } : [],
            .. request.OutFolder is { } folder ? new[] { "--out", Path.GetFullPath(folder) } : [],
        ];
}
