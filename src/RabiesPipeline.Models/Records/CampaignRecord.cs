namespace RabiesPipeline.Models.Records;

/// <summary>
/// A day or span of vaccinating. At least one of <see cref="Dogs"/> and <see cref="Coverage"/> is given.
/// </summary>
public sealed record CampaignRecord : SourceRecord
{
    public required DateOnly Start { get; init; }

    /// <summary>The last day, included. Equal to <see cref="Start"/> for a one-day campaign.</summary>
    public required DateOnly End { get; init; }

    /// <summary>Doses given.</summary>
    public int? Dogs { get; init; }

    /// <summary>The share of dogs reached, from 0 to 1.</summary>
    public double? Coverage { get; init; }

    /// <summary>A campaign that is still going on at the end of a day counts for its days so far.</summary>
    public CampaignRecord UpTo(DateOnly lastDay)
    {
        if (End <= lastDay)
        {
            return this;
        }

        var share = (lastDay.DayNumber - Start.DayNumber + 1.0) / (End.DayNumber - Start.DayNumber + 1);
        return this with
        {
            End = lastDay,
            Dogs = Dogs is { } dogs ? (int)Math.Round(dogs * share) : null,
            Coverage = Coverage * share,
        };
    }
}
