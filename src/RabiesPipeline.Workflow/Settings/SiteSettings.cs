using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using RabiesPipeline.Bulletin;
using RabiesPipeline.Data.Fetching;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Text;
using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Costs;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Outlook;
using RabiesPipeline.Models.Planning;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Signals;
using RabiesPipeline.Workflow.Delivery;
using RabiesPipeline.Workflow.Scheduling;
using TimeZoneConverter;

namespace RabiesPipeline.Workflow.Settings;

/// <summary>A site's <c>pipeline.json</c>.</summary>
public sealed record SiteSettings : IValidatableObject
{
    [Description("The site's name in the bulletin. Default: the name of its folder.")]
    public string? Name { get; init; }

    [Description("The bulletin's language. Default en.")]
    public Language Language { get; init; }

    [Description("The time zone of the schedule and of the files' time stamps, such as Africa/Nairobi. Default UTC.")]
    public string TimeZone { get; init; } = "UTC";

    [Description("When `rabies serve` runs the month before, as a cron expression. Default: 06:00 on the 5th.")]
    [Cron]
    public string? Schedule { get; init; }

    [Description("Fixes every random draw. Default 1.")]
    public long Seed { get; init; } = 1;

    [Description("The data are invented, and every page of the bulletin says so.")]
    public bool Synthetic { get; init; }

    [Description("The first month under surveillance, as YYYY-MM. Default: the first in the case files.")]
    public Month? From { get; init; }

    [Description("The last month of a closed archive, as YYYY-MM.")]
    public Month? Until { get; init; }

    [Description(
        "The day on which one exposed dog arrived in a rabies-free population, as YYYY-MM-DD, where that is known."
    )]
    public DateOnly? Introduced { get; init; }

    [Description("A value given here is fixed. The others are estimated, or take a default.")]
    public SiteParameters Parameters { get; init; } = new();

    [Description("Which files of inbox/ hold what.")]
    public required IReadOnlyList<SourceSettings> Sources { get; init; }

    [Description("From an area's other name to its own, such as { \"Old name\": \"New name\" }.")]
    public IReadOnlyDictionary<string, string> AreaAliases { get; init; } = new Dictionary<string, string>();

    [Description("The site's own words, added to those that the reader knows.")]
    public VocabularySettings Vocabulary { get; init; } = new();

    [Description("The normal yearly campaign. Default: as in the last three years.")]
    public CampaignPlan? CampaignPlan { get; init; }

    [Description("The futures to compare. Default: no disruption; 1, 2 and 3 years of it; 80% coverage.")]
    public IReadOnlyList<ScenarioSettings>? Scenarios { get; init; }

    [Description("The alarms.")]
    public SignalsSettings Signals { get; init; } = new();

    [Description("The regression of monthly cases on their drivers.")]
    public DriversSettings Drivers { get; init; } = new();

    [Description("The agent-based model.")]
    public AgentSettings Agents { get; init; } = new();

    [Description("The long view, and what rabies means for people.")]
    public OutlookSettings Outlook { get; init; } = new();

    [Description("The doses or the money for the next 12 months, and how teams work.")]
    public PlanSettings Plan { get; init; } = new();

    [Description("Prices, their currency, and discounting.")]
    public CostSettings Costs { get; init; } = new();

    [Description("The look of the bulletin.")]
    public BulletinSettings Bulletin { get; init; } = new();

    [Description("Who is sent the bulletin.")]
    public DeliverySettings Deliver { get; init; } = new();

    public TimeZoneInfo Zone() => TZConvert.GetTimeZoneInfo(TimeZone);

    /// <summary>The day that it is at the site.</summary>
    internal DateOnly DayAt(DateTimeOffset moment) =>
        DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(moment, Zone()).DateTime);

    /// <summary>The month to run when none is named: <c>until</c>, else the last whole month.</summary>
    internal Month LatestMonth(DateTimeOffset now) =>
        Month.Min(Until ?? Month.Of(DayAt(now)), Month.Of(DayAt(now)) - 1);

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        SourceProblems().Concat(ScenarioProblems()).Concat(TimeProblems());

    internal MergeSettings Merging(Month month) => new(From, month) { AreaAliases = AreaAliases };

    internal IngestSettings Ingesting(Month month, DateTimeOffset now) =>
        new(
            Sources,
            new(DayAt(now))
            {
                IncubationDays = Parameters.IncubationDays ?? SiteParameters.DefaultIncubationDays,
                Vocabulary = Vocabulary,
                TimeZone = TimeZone == "UTC" ? null : Zone().Id,
            },
            Zone(),
            Merging(month)
        );

    private IEnumerable<ValidationResult> TimeProblems()
    {
        if (!TZConvert.TryGetTimeZoneInfo(TimeZone, out _))
        {
            var suggestion = Spelling.Suggestion(
                TimeZone,
                TZConvert.KnownIanaTimeZoneNames.Order(StringComparer.Ordinal)
            );
            yield return new(
                $"no such time zone is known.{suggestion} Write it as Continent/City or, if it is spelt "
                    + "right, install tzdata.",
                [nameof(TimeZone)]
            );
        }

        if (From > Until)
        {
            yield return new($"it lies before \"from\" ({From}). Correct one of the two.", [nameof(Until)]);
        }

        if (From?.Year < 1800)
        {
            yield return new("give a month from 1800 on.", [nameof(From)]);
        }

        if (Introduced?.Year < 1800)
        {
            yield return new("give a day from 1800 on.", [nameof(Introduced)]);
        }
    }

    private IEnumerable<ValidationResult> SourceProblems()
    {
        if (!Sources.Any(source => source.Kind == SourceKind.Cases))
        {
            yield return new(
                "no source holds cases. Add one, such as { \"kind\": \"cases\", \"files\": \"cases*\" }.",
                [nameof(Sources)]
            );
        }

        foreach (var (number, source) in Sources.Index())
        {
            foreach (var (key, problem) in RemoteRules.Problems(source))
            {
                yield return new(problem, [$"sources[{number}].{key}"]);
            }

            if (
                source.Url is not null
                && Sources.Take(number).Any(other => other.Url is not null && other.Files == source.Files)
            )
            {
                yield return new(
                    $"an earlier source is also stored as {source.Files}. Give each its own \"name\".",
                    [$"sources[{number}].name"]
                );
            }

            if (source.Files.Split('/', '\\').Contains("..") || Path.IsPathRooted(source.Files))
            {
                yield return new(
                    "files must lie inside inbox/. Copy them there, and give their name alone.",
                    [$"sources[{number}].files"]
                );
            }

            var fields = SourceFields.Of(source.Kind);
            foreach (
                var field in source.Columns.Keys.Where(field =>
                    source.Kind != SourceKind.Drivers && !fields.Contains(field)
                )
            )
            {
                yield return new(
                    $"this kind of source has no field \"{field}\".{Spelling.Suggestion(field, fields)} Its "
                        + $"fields are {string.Join(", ", fields)}.",
                    [$"sources[{number}].columns.{field}"]
                );
            }
        }
    }

    private IEnumerable<ValidationResult> ScenarioProblems() =>
        (Scenarios ?? [])
            .Index()
            .Where(entry => Scenarios!.Take(entry.Index).Any(earlier => earlier.Name == entry.Item.Name))
            .Select(entry => new ValidationResult(
                "an earlier scenario has this name. Give each its own.",
                [$"scenarios[{entry.Index}].name"]
            ));
}
