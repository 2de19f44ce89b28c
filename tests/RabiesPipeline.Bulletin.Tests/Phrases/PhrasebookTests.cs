using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Bulletin.Tests.Phrases;

public sealed class PhrasebookTests
{
    private static readonly Phrasebook English = Phrasebook.For(Language.En);

    [Theory]
    [InlineData(Language.En, "3,362|1.44|64%|August 2016|1 August 2016|A, B and C")]
    [InlineData(Language.Es, "3~362|1,44|64~%|agosto de 2016|1 de agosto de 2016|A, B y C")]
    [InlineData(Language.Fr, "3~362|1,44|64~%|août 2016|1er août 2016|A, B et C")]
    public void Each_language_has_its_own_numbers_and_dates(Language language, string expected)
    {
        var book = Phrasebook.For(language);
        var august = new Month(2016, 8);
        string[] said =
        [
            book.Count(3362),
            book.Number(1.4437),
            book.Share(0.641),
            book.Month(august),
            book.Day(august.FirstDay),
            book.List(["A", "B", "C"]),
        ];

        Assert.Equal(expected, string.Join('|', said).Replace('\u00A0', '~'));
    }

    [Theory]
    [InlineData(0, "0", "0")]
    [InlineData(0.02, "0.02", "<0.1")]
    [InlineData(-0.02, "−0.02", "0")]
    [InlineData(0.000909, "0.000909", "<0.1")]
    [InlineData(1.58e-7, "1.58\u00A0×\u00A010⁻⁷", "<0.1")]
    [InlineData(3.44, "3.44", "3.4")]
    [InlineData(9.9999, "10", "10")]
    [InlineData(-12.5, "−12.5", "−13")]
    [InlineData(100, "100", "100")]
    [InlineData(39_123.4, "39,123", "39,000")]
    [InlineData(double.NaN, "–", "–")]
    public void Numbers_are_rounded_to_what_they_can_support(double value, string measured, string rough) =>
        Assert.Equal((measured, rough), (English.Number(value), English.Rough(value)));

    [Theory]
    [InlineData(0, "0%", "<1%")]
    [InlineData(0.003, "0.3%", "<1%")]
    [InlineData(0.9996, "99.9%", ">99%")]
    [InlineData(1, "100%", ">99%")]
    public void Rounding_never_turns_some_into_none_or_all(double value, string share, string chance) =>
        Assert.Equal((share, chance), (English.Share(value), English.Chance(value)));

    [Fact]
    public void Braces_in_a_users_text_are_not_placeholders() =>
        Assert.Equal("{last} and {items}", English.List(["{last}", "{items}"]));

    [Fact]
    public void A_key_without_a_phrase_is_shown_with_its_values() =>
        Assert.Equal(
            "gone year=2016 dogs=2,016",
            English.Say(new Notice("gone").WithCount("year", 2016).WithCount("dogs", 2016))
        );
}
