using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Drivers.Fitting;

/// <summary>What differs between last month's regression and this month's.</summary>
internal static class Changes
{
    public static CaseDrivers Since(CaseDrivers before, CaseDrivers now)
    {
        Effect? Match(CaseDrivers among, Effect effect) =>
            among.Effects.FirstOrDefault(other => other.Term with { Lag = 0 } == effect.Term with { Lag = 0 });

        var changes = new List<Notice>();
        if (before.Model != now.Model)
        {
            changes.Add(
                new Notice("drivers.change.model")
                    .WithPhrase("was", CountModels.Name(before.Model))
                    .WithPhrase("now", CountModels.Name(now.Model))
            );
        }

        changes.AddRange(
            now.Effects.Select(effect => Change(Match(before, effect), effect)?.WithPhrase("term", effect.Term.Label()))
                .OfType<Notice>()
        );
        changes.AddRange(
            before
                .Effects.Where(effect => Match(now, effect) is null)
                .Select(effect => new Notice("drivers.change.gone").WithPhrase("term", effect.Term.Label()))
        );
        return now with
        {
            Effects =
            [
                .. now.Effects.Select(effect =>
                    effect with
                    {
                        RatioLastMonth = Match(before, effect) is { } old ? Rescaled(old, effect) : null,
                    }
                ),
            ],
            Changes = changes.Count > 0 ? changes : [new("drivers.change.none")],
        };
    }

    private static Notice? Change(Effect? before, Effect now) =>
        (before, now.Finding) switch
        {
            (null, _) => new("drivers.change.new"),
            _ when before.Finding == now.Finding => now.Finding != Finding.Unclear && before.Term.Lag != now.Term.Lag
                ? new Notice("drivers.change.lag").WithPhrase("was", before.Term.Label())
                : null,
            (_, Finding.Unclear) => new("drivers.change.unclear"),
            (_, Finding.Lower) => new("drivers.change.lower"),
            _ => new("drivers.change.higher"),
        };

    /// <summary>
    /// A rate ratio for another step is the same ratio raised to a power. One at another lag is not comparable.
    /// </summary>
    private static Statistics.Summaries.Interval? Rescaled(Effect old, Effect now)
    {
        var power = (now.Per ?? 1) / (old.Per ?? 1);
        return old.Term != now.Term ? null
            : power == 1 ? old.Ratio
            : Evidence.Ratio(
                new(
                    power * Math.Log(old.Ratio.Value),
                    power * Math.Log(old.Ratio.Low),
                    power * Math.Log(old.Ratio.High)
                )
            );
    }
}
