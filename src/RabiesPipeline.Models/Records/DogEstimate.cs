using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Records;

/// <summary>The dogs of a site that has counted only its people.</summary>
internal sealed record DogEstimate(double People, double PeoplePerDog)
{
    /// <summary>The middle of the 3 to 10 that Swedberg and others (2023) allow, doi:10.20517/ohir.2023.02.</summary>
    public const double UsualPeoplePerDog = 6.5;

    /// <summary>A ratio that the site sets is given the same relative range. Assumed.</summary>
    internal Interval Ratio =>
        new(PeoplePerDog, PeoplePerDog * 3 / UsualPeoplePerDog, PeoplePerDog * 10 / UsualPeoplePerDog);

    internal Interval Dogs => new(People / Ratio.Value, People / Ratio.High, People / Ratio.Low);
}
