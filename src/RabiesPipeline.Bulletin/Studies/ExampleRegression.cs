using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Bulletin.Studies;

/// <summary>The regression half of a study whose own data are not public, shown on the synthetic example.</summary>
internal static class ExampleRegression
{
    public static IEnumerable<Block> Write(DriversResult drivers, Phrasebook book)
    {
        yield return new Callout(book.Say("study.regression.synthetic"), Tone.Caution);
        if (!drivers.Cases.HasResult)
        {
            yield return new Paragraph(book.Say(drivers.Cases.Reason));
            yield break;
        }

        var fit = drivers.Cases.Result;
        yield return new Paragraph(string.Join(' ', fit.Fallbacks.Prepend(fit.WhyChosen).Concat(fit.LeftOut.Select(term => term.Why)).Concat(fit.Warnings).Select(book.Say)));
        yield return Effects(fit, book);
        yield return new Chart(
            "synthetic-fit",
            book.Say("study.regression.fit"),
            Axis.Months,
            new(book.Say("study.regression.cases"), Scale.Counts),
            [
                new Bars(book.Say("study.regression.cases"), [.. fit.Fitted.Select(month => new Datum(month.Month, month.Observed))]) { Hue = Hue.Grey },
                new Line(book.Say("study.regression.fitted"), [.. fit.Fitted.Select(month => new Datum(month.Month, month.Fitted))]),
            ])
        {
            Height = 130,
            Note = book.Say(fit.Residuals.Verdict),
        };
    }

    private static Table Effects(CaseDrivers fit, Phrasebook book)
    {
        Cell Estimate(Interval range) =>
            new($"{book.Fixed(range.Value, 2)} ({book.Range(book.Fixed(range.Low, 2), book.Fixed(range.High, 2))})", range.Value, range.Low, range.High);
        return new(
            "synthetic-regression",
            book.Say("study.regression.effects"),
            [
                Column.Text(book.Say("study.regression.driver"), "term", "per"),
                Column.Number(book.Say("study.regression.ratio"), "rate_ratio", "rate_ratio_low", "rate_ratio_high"),
                Column.Number(book.Say("study.regression.marginal"), "marginal_effect", "marginal_effect_low", "marginal_effect_high"),
                Column.Number("p", "p_value"),
            ],
            [
                .. fit.Effects.Select(effect => new Cell[]
                {
                    new($"{book.Say(effect.Term.Label())}, {book.Say(effect.Unit)}", book.Say(effect.Term.Label()), effect.Per),
                    Estimate(effect.Ratio),
                    Estimate(effect.MarginalEffect),
                    book.NumberCell(effect.PValue, 2),
                }),
            ]);
    }
}
