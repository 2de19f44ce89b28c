using System.Globalization;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Statistics.Estimates;
using RabiesPipeline.Statistics.Regression;
using RabiesPipeline.Workflow.Regress;
using static System.FormattableString;

namespace RabiesPipeline.Cli.Printing;

/// <summary>A regression as two tables: its coefficients, and what one more unit of each term goes with.</summary>
internal static class RegressionPrinter
{
    public static void Print(Invocation call, RegressReport report)
    {
        call.Print($"{report.Model}: {report.Observations} rows");
        var rows = Enumerable.Range(0, report.Names.Count).ToList();
        PrintTable(
            call,
            ["Term", "Coefficient", "Std. error", "p", "Robust error", "Robust p"],
            rows.ConvertAll<string[]>(row =>
                report.Coefficients[row] is null
                    ? [report.Names[row], "no estimate"]
                    :
                    [
                        report.Names[row],
                        Number(report.Coefficients[row]),
                        Number(report.StandardErrors[row]),
                        Chance(report.PValues[row]),
                        Number(report.RobustStandardErrors[row]),
                        Chance(report.RobustPValues[row]),
                    ]
            )
        );

        // A probit coefficient is no ratio of anything.
        string[] ratio = report.Family switch
        {
            "probit" => [],
            "logit" => ["Odds ratio", "95% interval"],
            _ => ["Rate ratio", "95% interval"],
        };
        var terms = rows.FindAll(row => report.MarginalEffects[row] is not null);
        PrintTable(
            call,
            ["Per unit of", .. ratio, "Average effect", "Std. error", "Robust error"],
            terms.ConvertAll<string[]>(row =>
                [
                    report.Names[row],
                    .. Ratio(report.Coefficients[row], report.StandardErrors[row]).Take(ratio.Length),
                    Number(report.MarginalEffects[row]),
                    Number(report.MarginalEffectErrors[row]),
                    Number(report.RobustMarginalEffectErrors[row]),
                ]
            )
        );

        call.Print();
        call.Print(
            string.Create(
                CultureInfo.InvariantCulture,
                $"Log-likelihood {report.LogLikelihood:0.000}, AIC {report.Aic:0.00}, BIC {report.Bic:0.00}, "
                    + $"parameters {report.Parameters}"
            )
        );
        if (report.Theta is not null)
        {
            call.Print(
                $"Theta {Number(report.Theta)}, std. "
                    + $"error {Number(report.ThetaStandardError)} (variance = mean + mean^2 / theta)"
            );
        }

        if (report is { LikelihoodRatioTest: { } likelihood, WaldTest: { } wald })
        {
            call.Print(
                $"Lags against none, on {wald.Freedom} df: likelihood ratio {Test(likelihood)}, Wald {Test(wald)}"
            );
        }

        foreach (
            var line in report
                .Diagnoses.Select(found => $"Warning: {found.Message}")
                .Concat(report.Notes.Select(note => $"Note: {note}"))
        )
        {
            call.Print(line);
        }
    }

    private static string[] Ratio(double? coefficient, double? error)
    {
        var logs = ConfidenceIntervals.OfEstimate(coefficient ?? double.NaN, error ?? double.NaN);
        return [Number(Math.Exp(logs.Value)), $"{Number(Math.Exp(logs.Low))} to {Number(Math.Exp(logs.High))}"];
    }

    private static string Test(ChiSquareTest test) => Invariant($"{test.Statistic:0.000} (p {Chance(test.PValue)})");

    private static string Number(double? value) =>
        value is { } number && double.IsFinite(number) ? number.ToString("g5", CultureInfo.InvariantCulture) : "-";

    private static string Chance(double? chance) =>
        chance is null ? "-"
        : chance < 0.0001 ? "<0.0001"
        : Invariant($"{chance:0.0000}");

    private static void PrintTable(Invocation call, string[] headers, List<string[]> rows)
    {
        if (rows.Count == 0)
        {
            return;
        }

        rows.Insert(0, headers);
        int[] widths = [.. headers.Select((_, column) => rows.Max(row => row.ElementAtOrDefault(column)?.Length ?? 0))];
        call.Print();
        rows.ForEach(row =>
            call.Print(
                string.Join(
                    "  ",
                    row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]))
                )
            )
        );
    }
}
