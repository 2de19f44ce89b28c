using System.Text.Json;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Data.Text;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Workflow.Studies;

/// <summary>Turns a study file into a PDF and its CSV files.</summary>
public static class StudyFile
{
    private static readonly (string Name, Func<SettingsFile, Study> Read)[] Kinds =
    [
        ("disruption", SettingsReader.Read<DisruptionStudy>),
        ("longTerm", SettingsReader.Read<LongTermStudy>),
        ("dogsAndPeople", SettingsReader.Read<DogHumanStudy>),
        ("agents", SettingsReader.Read<AgentStudy>),
        ("costs", SettingsReader.Read<CostStudy>),
    ];

    /// <summary>
    /// Writes the results into a folder, over any of the same names, and returns their paths, the PDF first.
    /// </summary>
    /// <exception cref="UsageException">The file is missing or wrong. Nothing is written.</exception>
    /// <exception cref="RunException">The results cannot be written.</exception>
    public static IReadOnlyList<string> Run(string path, string folder, int threads)
    {
        var study = Read(
            new(SettingsReader.Load(path, "Name a study file, such as a copy of one in pipelines/studies."), path)
        );
        OutputFile[] files;
        try
        {
            files = Render(study, threads);
        }
        catch (ArithmeticException)
        {
            throw new UsageException(
                $"{path}: with these values the model changes too fast to follow. "
                    + "Check the powers of ten in its rates and starting numbers."
            );
        }

        try
        {
            Directory.CreateDirectory(folder);
            Array.ForEach(files, file => File.WriteAllBytes(Path.Combine(folder, file.Name), file.Bytes));
            return Array.ConvertAll(files, file => Path.Combine(folder, file.Name));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new RunException(
                $"The results cannot be written to {folder}: {failure.Message.TrimEnd('.')}. "
                    + "Close them if they are open, or name another folder.",
                failure
            );
        }
    }

    private static Study Read(SettingsFile file)
    {
        var kind =
            file.Root.ValueKind == JsonValueKind.Object && file.Root.TryGetProperty("kind", out var given)
                ? given.ToString()
                : null;
        var names = string.Join(", ", Kinds.Select(known => $"\"{known.Name}\""));
        return Array.Find(Kinds, known => known.Name == kind).Read?.Invoke(file)
            ?? throw new UsageException(
                Printable.Of(
                    file.Problem(
                        "kind",
                        kind is null ? $"it is missing. Add it, as one of {names}." : $"write one of {names}."
                    )
                )
            );
    }

    private static OutputFile[] Render(Study study, int threads)
    {
        var book = Phrasebook.For(study.Language);
        var report = study.Run(book, threads);
        Block[] source = study.Source is { } credit ? [new Paragraph(credit, Tone.Muted)] : [];
        var document = new Document(
            study.Title ?? report.Title,
            book.Say("study.subtitle"),
            study.Language,
            [.. source, .. report.Blocks]
        )
        {
            Paper = study.Paper,
        };
        return [new("study.pdf", PdfRenderer.Render(document)), .. document.CsvFiles(), .. report.LongTables];
    }
}
