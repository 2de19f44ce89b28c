using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Tests.Forecasting.Simulated;
using TestResult = RabiesPipeline.Models.Records.TestResult;

namespace RabiesPipeline.Models.Tests.Forecasting;

public class KnownRatesTests
{
    [Fact]
    public void Each_months_running_rate_is_that_of_the_dogs_up_to_it()
    {
        var data = Counts.Inputs(Counts.Flat(1, 24)).Data with
        {
            Dogs =
            [
                .. Enumerable
                    .Range(2, 40)
                    .Select(row => new CaseRecord
                    {
                        Month = Counts.First + (row / 2),
                        IllForDays = row % 7 == 0 ? null : row / 3.0,
                        Result = row % 3 == 0 ? TestResult.Negative : TestResult.Positive,
                    }),
            ],
        };

        var running = DirectEstimates.ByMonth(data, new()).Select(known => known.Rates.RabiesDeathRate.Value);

        Assert.Equal(
            data.Cases.Months.Select(month =>
                new DirectEstimates(data with { Dogs = [.. data.Dogs.Where(dog => dog.Month <= month)] }, new())
                    .RabiesDeathRate
                    .Value
            ),
            running
        );
    }
}
