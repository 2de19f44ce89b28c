using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

// A merger as bytes, from which a later run goes on. Of the settings, only the aliases have shaped them.
internal sealed partial class SiteMerger
{
    public static SiteMerger Load(BinaryReader reader, MergeSettings settings)
    {
        var saved = StoredJson.Read<Saved>(reader.ReadString());
        var merger = new SiteMerger(settings) { order = saved.Order };
        merger.names.Restore(saved.Areas);
        foreach (var (source, report, guesses) in saved.Reports)
        {
            merger.reports[(source, report.File)] = report with { Reading = report.Reading with { Notices = guesses } };
        }

        foreach (var (kind, source, history) in saved.Histories)
        {
            merger.histories[(kind, source, history.Name)] = history.WithRows(() => PackedRows.Read(reader, kind));
        }

        return merger;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(
            StoredJson.Write(
                new Saved(
                    order,
                    names.Known(),
                    [
                        .. reports.Select(file => new SavedReport(
                            file.Key.Source,
                            file.Value,
                            file.Value.Reading.Notices
                        )),
                    ],
                    [
                        .. histories.Select(file => new SavedHistory(
                            file.Key.Kind,
                            file.Key.Source,
                            file.Value.WithRows(() => [])
                        )),
                    ]
                )
            )
        );
        foreach (var version in histories.Values.SelectMany(history => history.Versions))
        {
            PackedRows.Write(writer, version.Rows);
        }
    }

    private sealed record Saved(
        int Order,
        IReadOnlyList<KnownArea> Areas,
        IReadOnlyList<SavedReport> Reports,
        IReadOnlyList<SavedHistory> Histories
    );

    private sealed record SavedReport(int Source, FileReport Report, IReadOnlyList<Notice> Guesses);

    private sealed record SavedHistory(SourceKind Kind, int Source, FileHistory History);
}
