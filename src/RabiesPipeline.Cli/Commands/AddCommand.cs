using System.CommandLine;
using System.Globalization;
using RabiesPipeline.Cli.Printing;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Commands;

internal sealed class AddCommand : ISubcommand
{
    private const string NothingAdded = "Nothing was added.";

    private readonly Argument<string> site = Common.Site();
    private readonly Argument<string> file = new("FILE")
    {
        Description = "The file to add, wherever it is now, or the address of a file, a form or a server.",
    };
    private readonly Option<string?> kind = Common.Kind();
    private readonly Option<string[]> set = new("--set")
    {
        Description = """Keys of its source, which answer a question in advance: {"dateOrder": "dayFirst"}.""",
        HelpName = "JSON",
    };
    private readonly Option<bool> replace = new("--replace")
    {
        Description = "Replace a file of the same name in the inbox.",
    };

    private readonly Option<string?> service = new("--service")
    {
        Description = "What is at the address. Default: told from the address.",
        HelpName = string.Join('|', NewAddress.Services),
    };
    private readonly Option<string?> secret = new("--secret")
    {
        Description = "The environment variable that holds the address's token or password: RABIES_SECRET_NAME.",
        HelpName = "VARIABLE",
    };

    public Command Define() =>
        new("add", "Show how a file or an address is read, ask what is open, then make it a source of a site.")
        {
            site,
            file,
            kind,
            set,
            replace,
            service,
            secret,
        };

    public ExitCode Run(Invocation call)
    {
        var given = call.Arguments;
        var source = Start(call);
        Array.ForEach(given.GetValue(set) ?? [], source.Set);
        source.Kind = given.GetValue(kind) is { } named ? Common.KindOf(named) : source.Kind ?? AskKind(call, source);
        if (source.Kind is null || !ChooseData(call, source) || !Settle(call, source) || !Confirm(call, source))
        {
            call.Print(NothingAdded);
            return ExitCode.Failed;
        }

        source.Add().ToList().ForEach(call.Print);
        return ExitCode.Done;
    }

    private NewSource Start(Invocation call)
    {
        var given = call.Arguments;
        var loaded = call.Home.Load(given.GetRequiredValue(site));
        var (place, now) = (given.GetRequiredValue(file), call.Terminal.Clock.GetUtcNow());
        return place.Contains("://", StringComparison.Ordinal)
                ? new NewAddress(loaded, place, given.GetValue(service), given.GetValue(secret), now)
            : (given.GetValue(service) ?? given.GetValue(secret)) is null ? new NewFile(loaded, place, now)
            : throw new UsageException("--service and --secret are for an address, which starts with https://.");
    }

    /// <summary>Asks which of a server's data are meant.</summary>
    private static bool ChooseData(Invocation call, NewSource source)
    {
        while (source.NextChoice() is { } question)
        {
            if (Ask(call, question) is not { } chosen)
            {
                return false;
            }

            source.Set(question.Answers[chosen].Setting);
        }

        return true;
    }

    private static int? Ask(Invocation call, OpenQuestion question) =>
        Choose(
            call,
            question.Question,
            [.. question.Answers.Select(answer => (Describe(answer), $"--set '{answer.Setting}'"))]
        );

    private static SourceKind? AskKind(Invocation call, NewSource source)
    {
        var possible = source.PossibleKinds().ToList();
        if (possible is [var only and not SourceKind.Drivers])
        {
            return only;
        }

        var kinds = Enum.GetValues<SourceKind>().OrderByDescending(possible.Contains).ToList();
        var choices = kinds.Select(one =>
            ($"{one}: {Invocation.English.Say($"trust.supply.{one}")}", $"--kind {one.ToString().ToLowerInvariant()}")
        );
        return Choose(call, $"What does {source.Name} hold?", [.. choices]) is { } chosen ? kinds[chosen] : null;
    }

    /// <summary>Reads the file, and again after each answer, until it is read or cannot be.</summary>
    private static bool Settle(Invocation call, NewSource source)
    {
        var read = source.Read();
        while (read.Files[0].Reading is { Refusal: not null, Questions: [_, ..] questions })
        {
            if (Ask(call, questions[0]) is not { } chosen)
            {
                if (call.Terminal.In is null)
                {
                    questions.Skip(1).ToList().ForEach(question => Ask(call, question));
                }

                break;
            }

            source.Set(questions[0].Answers[chosen].Setting);
            read = source.Read();
        }

        if (ReadingPrinter.RemarkOnRefusals(call, read))
        {
            return false;
        }

        ReadingPrinter.PrintInFull(call, read);
        call.Print();
        return true;
    }

    private static string Describe(Answer answer) =>
        answer.Total is { } total
            ? $"{answer.Meaning.TrimEnd('.')} (total: {Invocation.English.Count(total)})"
            : answer.Meaning;

    /// <summary>
    /// The place of the chosen answer. Without a terminal it prints the flag for each, and gives null.
    /// </summary>
    private static int? Choose(Invocation call, string question, IReadOnlyList<(string Meaning, string Flag)> answers)
    {
        call.Print(question);
        foreach (var (place, (meaning, flag)) in answers.Index())
        {
            call.Print($"  {place + 1}. {meaning}");
            if (call.Terminal.In is null)
            {
                call.Print($"     {flag}");
            }
        }

        while (call.Ask($"Type a number from 1 to {answers.Count}, or nothing to stop: ") is { Length: > 0 } typed)
        {
            if (
                int.TryParse(typed, CultureInfo.InvariantCulture, out var number)
                && number >= 1
                && number <= answers.Count
            )
            {
                return number - 1;
            }
        }

        return null;
    }

    private bool Confirm(Invocation call, NewSource source)
    {
        var replaces = source.Replaces && !call.Arguments.GetValue(replace);
        if (call.Terminal.In is null)
        {
            return replaces
                ? throw new UsageException(
                    $"The inbox has another {source.Target}. Give --replace, or rename the file. {NothingAdded}"
                )
                : true;
        }

        var question = replaces
            ? $"Is that right, and shall it replace {source.Target} in the inbox?"
            : "Is that right?";
        return call.Ask($"{question} Type yes or no: ")?.ToLowerInvariant() is "y" or "yes";
    }
}
