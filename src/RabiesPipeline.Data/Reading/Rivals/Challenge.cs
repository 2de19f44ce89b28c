using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Data.Reading.Rivals;

/// <summary>
/// Compares a reading with its rivals. Each rule proposes the readings that unused columns suggest, and each of those
/// is worked out in full. One that gives the same counts in every month is of no concern.
/// </summary>
internal static class Challenge
{
    // Each rival costs one more reading of the file.
    private const int MostRivalsOfOneRule = 8;
    private const int MostLayouts = 3;

    // What a row is comes before how many it stands for, and both before when.
    private static readonly Func<Layout, ReadingJob, IEnumerable<Rival>>[] Rules =
    [
        SpeciesRivals.AnotherSpeciesOrResult,
        SpeciesRivals.TickedColumns,
        StatusRivals.NotedSpecies,
        StatusRivals.UnknownDecisions,
        StatusRivals.Withdrawn,
        StatusRivals.NoCases,
        StatusRivals.CaseFlags,
        StatusRivals.UnknownFlags,
        CountRivals.AnotherCount,
        DateRivals.ThePeriod,
        DateRivals.AnotherDate,
    ];

    /// <summary>Adds the guesses to the attempt's job.</summary>
    /// <returns>The refusal for the first question that stays open, if any does.</returns>
    public static RefusedException? Of(Attempt first)
    {
        if (!first.IsTable)
        {
            return null;
        }

        if (CalendarSigns.Refusal(first) is { } calendar)
        {
            return calendar;
        }

        // A file that is refused with a question is asked that first.
        if (!first.Job.Kind.HasTotal || first.Refused?.Question is not null)
        {
            return null;
        }

        var layouts = first.Job.Layouts;
        var forms = layouts.DistinctBy(layout => string.Join('\n', layout.Headers)).Take(MostLayouts).ToList();
        foreach (
            var (form, later) in forms.SelectMany(form =>
                layouts
                    .Where(other => other != form && other.Headers.SequenceEqual(form.Headers))
                    .Select(other => (form, other))
            )
        )
        {
            foreach (var (column, same) in form.Samples.Zip(later.Samples))
            {
                same.Seen.ToList().ForEach(text => column.See(new(text)));
            }
        }

        return Rules
            .Select(rule =>
                Weigh(
                    [
                        .. forms
                            .SelectMany(layout => rule(layout, first.Job))
                            .DistinctBy(rival => rival.Other.Setting)
                            .Take(MostRivalsOfOneRule),
                    ],
                    first
                )
            )
            .FirstOrDefault(refusal => refusal is not null)
            ?? forms
                .Select(layout => DateRivals.RefuseOtherYears(layout, first.Job))
                .FirstOrDefault(refusal => refusal is not null);
    }

    private static RefusedException? Weigh(List<Rival> rivals, Attempt first)
    {
        var judged = rivals
            .Select(rival => Judge(rival, first))
            .Where(entry => entry.Verdict != Verdict.Settled)
            .ToList();
        if (judged.Find(entry => entry.Verdict == Verdict.Open).Rival is { } open)
        {
            var others = judged
                .Where(entry => entry.Rival.Question == open.Question)
                .Select(entry => entry.Rival.Other);
            return Refuse.Rivals(open.Question, [.. others, open.First]);
        }

        // One guess for each question is enough to make the operator look.
        foreach (
            var (rival, _, total) in judged
                .Where(entry => entry.Total is not null)
                .DistinctBy(entry => entry.Rival.Question)
        )
        {
            first.Job.Guess(Guess(rival, first.Total ?? 0, total!.Value));
        }

        return null;
    }

    private static (Rival Rival, Verdict Verdict, int? Total) Judge(Rival rival, Attempt first)
    {
        var attempt = first.With(rival.Other.Setting);
        var difference = new Difference(first, attempt);
        return (
            rival,
            attempt.MayBeRead && difference.Exists ? rival.Judge(difference) : Verdict.Settled,
            attempt.Total
        );
    }

    private static Notice Guess(Rival rival, int total, int rivalTotal)
    {
        var notice = rival.InPlaceOf is { } used
            ? new Notice(rival.IsAboutDates ? "reading.guess.date" : "reading.guess.column").WithText(
                "name",
                Quote.Short(used)
            )
            : new Notice("reading.guess.unused");
        notice = notice.WithText("other", Quote.Short(rival.Header));
        return rival.IsAboutDates ? notice : notice.WithCount("total", total).WithCount("rival", rivalTotal);
    }
}
