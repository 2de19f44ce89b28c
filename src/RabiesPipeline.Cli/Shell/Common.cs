using System.CommandLine;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow;

namespace RabiesPipeline.Cli.Shell;

/// <summary>Arguments and options that mean the same in every command.</summary>
internal static class Common
{
    public const string Kinds = "cases, campaigns, survey, population, drivers, humans or boundaries";

    public static Argument<string> Site() =>
        new("SITE") { Description = "A name under pipelines/, or the path of a site's folder." };

    public static Argument<string?> OptionalSite() =>
        new("SITE") { Description = Site().Description + " Default: every site.", Arity = ArgumentArity.ZeroOrOne };

    public static Option<string?> Kind() =>
        new("--kind") { Description = $"What the file holds: {Kinds}.", HelpName = "KIND" };

    /// <exception cref="UsageException">There is no such kind.</exception>
    public static SourceKind KindOf(string name) =>
        name.All(char.IsLetter) && Enum.TryParse<SourceKind>(name, ignoreCase: true, out var kind)
            ? kind
            : throw new UsageException($"--kind {name} is not a kind of source. Give {Kinds}.");

    public static Option<string?> Reason() =>
        new("--reason") { Description = "Why, for the store's record.", HelpName = "TEXT" };

    public static Option<bool> Json() => new("--json") { Description = "Print the result as JSON." };

    public static Option<Month?> Month(string description) =>
        new("--month")
        {
            Description = description,
            HelpName = "YYYY-MM",
            CustomParser = given =>
            {
                if (Models.Calendar.Month.TryParse(given.Tokens[0].Value, out var month) && month.Year >= 1800)
                {
                    return month;
                }

                given.AddError(
                    $"--month {given.Tokens[0].Value} is not a month. Write it as YYYY-MM, such as 2024-03."
                );
                return null;
            },
        };

    public static Option<int?> Threads() =>
        Positive("--threads", "How many threads to use. It changes no result. Default: one for each core.");

    public static Option<int?> Positive(string name, string description) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = given =>
            {
                if (int.TryParse(given.Tokens[0].Value, out var number) && number > 0)
                {
                    return number;
                }

                given.AddError($"{name} {given.Tokens[0].Value} cannot be used. Give a whole number from 1 up.");
                return null;
            },
        };
}
