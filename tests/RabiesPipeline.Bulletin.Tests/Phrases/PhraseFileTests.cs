using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Bulletin.Tests.Phrases;

public sealed class PhraseFileTests
{
    public static TheoryData<Language> Translations =>
        [.. Enum.GetValues<Language>().Where(language => language != Language.En)];

    [Theory]
    [MemberData(nameof(Translations))]
    public void Every_language_has_every_phrase_with_the_same_placeholders(Language language)
    {
        var english = Signatures(Language.En);
        var translated = Signatures(language);

        Assert.Empty(english.Except(translated));
        Assert.Empty(translated.Except(english));
    }

    [Fact]
    public void No_key_is_in_two_files() =>
        Assert.Empty(PhraseFiles.Read(Language.En).CountBy(phrase => phrase.Key).Where(key => key.Value > 1).ToList());

    /// <summary>Each key with its placeholders. A singular may spell out its count.</summary>
    private static List<string> Signatures(Language language) =>
        [
            .. from phrase in PhraseFiles.Read(language)
            let names = Phrasebook.Placeholder().Matches(phrase.Value).Select(match => match.Value)
            let needed = names.Where(name =>
                name != "{count}" || !phrase.Key.EndsWith(".one", StringComparison.Ordinal)
            )
            select $"{phrase.Key} {string.Concat(needed.Distinct().Order(StringComparer.Ordinal))}",
        ];
}
