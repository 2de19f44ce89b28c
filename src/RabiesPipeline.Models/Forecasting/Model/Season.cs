namespace RabiesPipeline.Models.Forecasting.Model;

/// <summary>s: the yearly pattern in the logarithm of the cases, as two harmonics. The default is none.</summary>
internal readonly record struct Season(double Cosine, double Sine, double HalfYearCosine, double HalfYearSine)
{
    /// <summary>The harmonics' own values at a time of year, where 1 is the middle of January.</summary>
    public static Season Harmonics(double month) =>
        new(double.CosPi(month / 6), double.SinPi(month / 6), double.CosPi(month / 3), double.SinPi(month / 3));

    public double At(double month)
    {
        var harmonics = Harmonics(month);
        return (Cosine * harmonics.Cosine)
            + (Sine * harmonics.Sine)
            + (HalfYearCosine * harmonics.HalfYearCosine)
            + (HalfYearSine * harmonics.HalfYearSine);
    }
}
