using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Bulletin.Studies;

/// <summary>The regression half of a study whose own data are not public, shown on the synthetic example.</summary>
internal sealed class ExampleRegression(DriversResult drivers, Phrasebook book)
{
    public IEnumerable<Block> Write() =>
        [
            new Callout(book.Say("study.regression.synthetic"), Tone.Caution),
            .. drivers.Cases.HasResult ? Cases(drivers.Cases.Result) : [Sentences([drivers.Cases.Reason])],
            .. drivers.Risk.HasResult ? Risks(drivers.Risk.Result) : [],
        ];

    private Paragraph Sentences(IEnumerable<Notice> notices) => new(string.Join(' ', notices.Select(book.Say)));

    private Block[] Cases(CaseDrivers fit) =>
        [
            Effects("synthetic-regression", "study.regression.cases", "rate_ratio", fit.Effects),
            Sentences([fit.WhyChosen, .. fit.Fallbacks, .. fit.LeftOut.Select(term => term.Why), .. fit.Warnings]),
            Fit(fit),
        ];

    private Block[] Risks(RiskFactors fit) =>
        [
            Effects("synthetic-risk-factors", "study.regression.risks", "risk_ratio", fit.Effects),
            Sentences([fit.WhyChosen, .. fit.LeftOut.Select(term => term.Why), .. fit.Warnings]),
        ];

    private Chart Fit(CaseDrivers fit)
    {
        var used = fit.Fitted.ToDictionary(month => month.Month);
        Datum[] Points(Func<FittedMonth, double> count) =>
            [
                .. Month
                    .Range(fit.Fitted[0].Month, fit.Fitted[^1].Month)
                    .Select(month => new Datum(month, used.TryGetValue(month, out var found) ? count(found) : null)),
            ];
        return new(
            "synthetic-fit",
            book.Say("study.regression.fit"),
            Axis.Months,
            new("", Scale.Counts),
            [
                new Bars(book.Say("study.regression.observed"), Points(month => month.Observed)) { Hue = Hue.Grey },
                new Line(book.Say("study.regression.fitted"), Points(month => month.Fitted)),
            ]
        )
        {
            Height = 100,
            Note = book.Say(fit.Residuals.Verdict),
        };
    }

    /// <param name="phrase">Names the title; with ".ratio" and ".marginal", the two columns.</param>
    private Table Effects(string name, string phrase, string ratioKey, IReadOnlyList<Effect> effects)
    {
        Cell Estimate(Interval range) =>
            new(
                $"{book.Fixed(range.Value, 2)} ({book.Range(book.Fixed(range.Low, 2), book.Fixed(range.High, 2))})",
                range.Value,
                range.Low,
                range.High
            );
        return new(
            name,
            book.Say(phrase),
            [
                Column.Text(book.Say("study.regression.driver"), "term", "per"),
                Column.Number(book.Say($"{phrase}.ratio"), ratioKey, $"{ratioKey}_low", $"{ratioKey}_high"),
                Column.Number(
                    book.Say($"{phrase}.marginal"),
                    "marginal_effect",
                    "marginal_effect_low",
                    "marginal_effect_high"
                ),
                Column.Number("p", "p_value"),
            ],
            [
                .. effects.Select(effect =>
                    new Cell[]
                    {
                        new(
                            $"{Phrasebook.Capital(book.Say(effect.Term.Label()))} ({book.Say(effect.Unit)})",
                            book.Say(effect.Term.Label()),
                            effect.Per
                        ),
                        Estimate(effect.Ratio),
                        Estimate(effect.MarginalEffect),
                        new(book.PValue(effect.PValue), effect.PValue),
                    }
                        .Select(cell => effect.IsFirm ? cell : cell with { Tone = Tone.Muted })
                        .ToArray()
                ),
            ]
        )
        {
            MostRows = 8,
            Note = book.Say("study.regression.firm"),
        };
    }
}
