using System.CommandLine;
using System.Globalization;
using RabiesPipeline.Cli.Printing;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Statistics.Regression;
using RabiesPipeline.Workflow;
using RabiesPipeline.Workflow.Outputs;
using RabiesPipeline.Workflow.Regress;

namespace RabiesPipeline.Cli.Commands;

internal sealed class RegressCommand : ISubcommand
{
    private readonly Argument<string> table = new("TABLE")
    {
        Description = "A CSV file or a workbook with a header row. For lags, its rows are in time order.",
    };
    private readonly Option<string> response = new("--response")
    {
        Description = "The column to explain: counts, or 0 and 1.",
        HelpName = "Y",
        Required = true,
    };
    private readonly Option<string[]> terms = new("--terms")
    {
        Description = "The columns that explain it. One of words is a factor. Default: the intercept alone.",
        HelpName = "A,B",
    };
    private readonly Option<string> family = new("--family")
    {
        Description = "The kind of regression.",
        HelpName = "poisson|negbin|probit|logit",
        Required = true,
    };
    private readonly Option<string?> offset = new("--offset")
    {
        Description = "A column, such as the population, whose logarithm enters with coefficient 1.",
        HelpName = "COLUMN",
    };
    private readonly Option<string?> censorAbove = new("--censor-above")
    {
        Description = "A count of C or more is known only to be at least C (Poisson).",
        HelpName = "C",
    };
    private readonly Option<string?> censorBelow = new("--censor-below")
    {
        Description = "A count of D or less is known only to be at most D (Poisson).",
        HelpName = "D",
    };
    private readonly Option<string?> ar = new("--ar")
    {
        Description = "Autoregressive lags, in rows. Any lag makes the model GLARMA.",
        HelpName = "1,12",
    };
    private readonly Option<string?> ma = new("--ma") { Description = "Moving-average lags, in rows.", HelpName = "1" };
    private readonly Option<string?> residuals = new("--residuals")
    {
        Description = "The residuals that feed the lags. Default: pearson.",
        HelpName = "pearson|score",
    };
    private readonly Option<bool> json = Common.Json();

    public Command Define() =>
        new("regress", "Fit one regression to a table.")
        {
            table,
            response,
            terms,
            family,
            offset,
            censorAbove,
            censorBelow,
            ar,
            ma,
            residuals,
            json,
        };

    public ExitCode Run(Invocation call)
    {
        var given = call.Arguments;
        var kind = FamilyOf(given.GetRequiredValue(family));
        var report = TableRegression.Run(
            new(given.GetRequiredValue(table), given.GetRequiredValue(response), given.GetValue(terms) ?? [], kind)
            {
                Offset = given.GetValue(offset),
                CensorAbove = given.GetValue(censorAbove) is { } above ? Whole(censorAbove, above) : null,
                CensorBelow = given.GetValue(censorBelow) is { } below ? Whole(censorBelow, below) : null,
                ArLags = Lags(given, ar),
                MaLags = Lags(given, ma),
                Residuals = ResidualsOf(given.GetValue(residuals)),
            }
        );
        if (given.GetValue(json))
        {
            call.Terminal.Out.Write(PublishedJson.Write(report));
            report.Diagnoses.ToList().ForEach(found => call.Remark($"warning: {found.Message}"));
        }
        else
        {
            RegressionPrinter.Print(call, report);
        }

        return ExitCode.Done;
    }

    private static Family FamilyOf(string name) =>
        name.ToLowerInvariant() switch
        {
            "poisson" => Family.Poisson,
            "negbin" => Family.NegativeBinomial,
            "probit" => Family.Probit,
            "logit" => Family.Logit,
            _ => throw new UsageException(
                $"--family {name} is not a family. Give poisson or negbin for counts, and probit or logit for 0 and 1."
            ),
        };

    private static ResidualKind ResidualsOf(string? name) =>
        name?.ToLowerInvariant() switch
        {
            null or "pearson" => ResidualKind.Pearson,
            "score" => ResidualKind.Score,
            _ => throw new UsageException($"--residuals {name} is not a kind of residual. Give pearson or score."),
        };

    private static List<int> Lags(ParseResult given, Option<string?> option) =>
        [
            .. (given.GetValue(option) ?? "")
                .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(lag => Whole(option, lag)),
        ];

    private static int Whole(Option option, string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new UsageException($"{option.Name} {text} cannot be used. Give a whole number.");
}
