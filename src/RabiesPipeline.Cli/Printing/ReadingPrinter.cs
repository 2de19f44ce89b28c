using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Printing;

/// <summary>Tells the officer how their files were read.</summary>
internal static class ReadingPrinter
{
    private const int FaultsOfOneKind = 10;

    public static void PrintInFull(Invocation call, MergedSite site)
    {
        foreach (var file in site.Files.Where(file => file.Reading.Refusal is null))
        {
            call.Print($"{file.File} ({file.Kind.ToString().ToLowerInvariant()}): {Tally(file)}");
            foreach (
                var line in file
                    .Reading.Notes.Concat(
                        file.Reading.Columns.Select(column => $"{column.Field, -12} <- \"{column.Header}\"")
                    )
                    .Concat(Faults(file))
            )
            {
                call.Print("  " + line);
            }

            call.Print();
        }

        foreach (var line in Totals(site.Data).Concat(Warnings(site).Select(warning => "warning: " + warning)))
        {
            call.Print(line);
        }
    }

    /// <summary>After a run: only what needs attention.</summary>
    public static void RemarkOnLosses(Invocation call, MergedSite site)
    {
        foreach (var file in site.Files.Where(file => file.Reading.Faults.Count > 0))
        {
            call.Remark(
                $"warning: {file.File}: {Tally(file)}. "
                    + $"The first is {Describe(file.Reading.Faults[0])} `rabies check` lists them."
            );
        }

        foreach (var warning in Warnings(site))
        {
            call.Remark("warning: " + warning);
        }
    }

    /// <param name="name">The site's name, where a run may have held a file.</param>
    /// <returns>Whether any file was refused or held.</returns>
    public static bool RemarkOnRefusals(Invocation call, MergedSite site, string name = "SITE")
    {
        var refused = site.Files.Zip(site.Quality.Files).Where(file => file.First.Reading.Refusal is not null).ToList();
        foreach (var (file, quality) in refused)
        {
            var message = file.Reading.Refusal!.Message;
            call.Remark(quality.IsHeld ? $"{message} {HeldFile.Remedy(name, file.File)}" : $"refused: {message}");
        }

        return refused.Count > 0;
    }

    private static string Tally(FileReport file)
    {
        string Lost(Loss loss, string noun, string outcome) =>
            file.Reading.Faults.Count(fault => fault.Loss == loss) is > 0 and var count
                ? $", {Some(count, noun)} {outcome}"
                : string.Empty;
        return $"{Some(file.Rows, "row")} "
            + $"read{Lost(Loss.Row, "row", "set aside")}{Lost(Loss.Value, "value", "dropped")}";
    }

    private static IEnumerable<string> Faults(FileReport file) =>
        file
            .Reading.Faults.GroupBy(fault => (fault.Loss, fault.Field, fault.Reason))
            .SelectMany(alike =>
                alike
                    .Take(FaultsOfOneKind)
                    .Select(Describe)
                    .Concat(
                        alike.Count() > FaultsOfOneKind
                            ? [$"and {alike.Count() - FaultsOfOneKind} more like these, which --json lists"]
                            : []
                    )
            );

    private static string Describe(Fault fault) =>
        $"line {fault.Line}, {fault.Field} \"{fault.Value}\" ("
        + $"{(fault.Loss == Loss.Row ? "row set aside" : "value dropped")}): {fault.Remedy}";

    private static IEnumerable<string> Totals(SiteData data)
    {
        var cases = data.Cases;
        if (cases.Counts.Count > 0)
        {
            yield return $"{Some(cases.Total, "case")} from {cases.First} to {cases.Last}. "
                + "A dash is a month not reported.";
            yield return "      "
                + string.Concat(
                    System
                        .Globalization.DateTimeFormatInfo.InvariantInfo.AbbreviatedMonthNames.Take(12)
                        .Select(name => $"{name, 6}")
                );
            foreach (var year in cases.Months.GroupBy(month => month.Year))
            {
                yield return $"  {year.Key}{new string(' ', 6 * (year.First().Number - 1))}"
                    + string.Concat(year.Select(month => $"{cases[month] ?? (object)"-", 6}"));
            }
        }

        if (data.Campaigns.Sum(campaign => (long?)campaign.Dogs) is > 0 and var doses)
        {
            yield return $"{Some(doses, "dog")} vaccinated.";
        }

        if (data.Humans is [var first, ..])
        {
            string Sum(Func<HumanRecord, int?> value, string noun) =>
                data.Humans.Any(row => value(row) is not null)
                    ? Some(data.Humans.Sum(row => (long?)value(row)) ?? 0, noun)
                    : $"no figure for {noun}s";
            yield return $"People from {first.Month} to {data.Humans[^1].Month}: {Sum(row => row.Exposures, "exposure")}, {Sum(row => row.Deaths, "death")}.";
        }

        if (data.Areas.Count > 0)
        {
            yield return $"{Some(data.Areas.Count, "area")}, {data.Areas.Count(area => area.IsOnMap)} on a map.";
        }
    }

    private static IEnumerable<string> Warnings(MergedSite site) =>
        [
            .. site.Quality.Warnings.Select(Invocation.English.Say),
            .. site.Quality.UnmappedAreas.Select(area =>
                $"\"{area.Name}\" is on no map, and still counts for the site. "
                + (
                    area.Nearest is null
                        ? "If the map has it under another name, add it to \"areaAliases\"."
                        : $"The nearest name is \"{area.Nearest}\": if they are one area, add it to \"areaAliases\"."
                )
            ),
            .. site.Quality.CasesLate && site.Data.Cases.Counts.Count > 0
                ? [$"The case files do not reach the end of {site.Data.Month}."]
                : Array.Empty<string>(),
        ];

    private static string Some(long count, string noun) =>
        $"{Invocation.English.Count(count)} {noun}{(count == 1 ? string.Empty : "s")}";
}
