using System.Text.RegularExpressions;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Outlook;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Signals;

namespace RabiesPipeline.Bulletin.Tests.Monthly;

/// <summary>Most phrases are printed only in rare months, so their keys are checked against the source.</summary>
public sealed partial class BulletinPhraseTests
{
    private static readonly Phrasebook English = Phrasebook.For(Language.En);

    [Fact]
    public void Every_key_in_the_bulletins_code_has_a_phrase()
    {
        var keys = PhraseFiles.Read(Language.En).Select(phrase => phrase.Key).ToList();
        var used = Directory
            .EnumerateFiles(
                Path.Combine(Folders.Repository, "src/RabiesPipeline.Bulletin/Monthly"),
                "*.cs",
                SearchOption.AllDirectories
            )
            .SelectMany(file => QuotedKey().Matches(File.ReadAllText(file)))
            .Select(match => match.Value)
            .ToList();

        Assert.Contains("verdict.back", used);
        Assert.Empty(
            used.Where(key =>
                    !English.Has(key) && !keys.Exists(known => known.StartsWith(key + ".", StringComparison.Ordinal))
                )
                .ToList()
        );
    }

    [Theory]
    [InlineData("trend", typeof(TransmissionTrend))]
    [InlineData("status", typeof(EliminationStatus))]
    [InlineData("meaning", typeof(EliminationStatus))]
    [InlineData("model", typeof(ScenarioModel))]
    [InlineData("kind", typeof(SourceKind))]
    [InlineData("trust.supply", typeof(SourceKind))]
    [InlineData("trust.gain", typeof(SourceKind))]
    [InlineData("trust.fault", typeof(Loss))]
    [InlineData("trust.delay", typeof(DelayEvidence))]
    [InlineData("long.map", typeof(Standing))]
    [InlineData("annex.source", typeof(ParameterSource))]
    [InlineData("annex.fit", typeof(FitMethod))]
    [InlineData("annex.steps", typeof(StepStatus))]
    public void Every_value_of_an_enum_has_its_phrase(string prefix, Type values) =>
        Assert.All(Enum.GetNames(values), name => Assert.True(English.Has($"{prefix}.{name}"), name));

    [GeneratedRegex("""(?<=")[a-z]\w*(\.\w+)+(?=")""")]
    private static partial Regex QuotedKey();
}
