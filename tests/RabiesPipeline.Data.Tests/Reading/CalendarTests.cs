using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Reading.Values;

namespace RabiesPipeline.Data.Tests.Reading;

public sealed class CalendarTests
{
    // The published lengths of Nepal's months, each less 28. The first of these years began on 14 April 2013.
    private static readonly string[] BikramYearsFrom2070 =
    [
        "333433122122",
        "334333212122",
        "343432212122",
        "343432221123",
        "333433212122",
        "334333212122",
        "343432221122",
        "343432221213",
        "333433212122",
        "334333212122",
        "343432221122",
        "343432221213",
        "334333212122",
        "334333212122",
    ];

    [Fact]
    public void Each_Bikram_Sambat_day_is_the_published_one()
    {
        var calendar = new WrittenCalendar(SourceCalendar.BikramSambat);
        var expected = new DateOnly(2013, 4, 14);
        foreach (var (year, lengths) in BikramYearsFrom2070.Index())
        {
            foreach (var (month, length) in lengths.Select(digit => digit - '0' + 28).Index())
            {
                Assert.Equal(expected, calendar.Day(2070 + year, month + 1, 1).Day);
                Assert.False(calendar.Day(2070 + year, month + 1, length + 1).IsKnown);
                expected = expected.AddDays(length);
            }
        }
    }

    // The Ethiopian year begins on 11 September, or on the 12th before a Gregorian leap year.
    [Fact]
    public void Each_Ethiopian_year_begins_on_its_day_and_follows_the_last_without_a_gap()
    {
        var calendar = new WrittenCalendar(SourceCalendar.Ethiopian);
        foreach (var year in Enumerable.Range(1990, 50))
        {
            var first = new DateOnly(year + 7, 9, DateTime.IsLeapYear(year + 8) ? 12 : 11);
            Assert.Equal(first, calendar.Day(year, 1, 1).Day);
            Assert.Equal(first.AddDays(-1), calendar.Day(year - 1, 13, 6).Day ?? calendar.Day(year - 1, 13, 5).Day);
        }
    }
}
