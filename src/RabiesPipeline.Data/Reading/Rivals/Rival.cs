namespace RabiesPipeline.Data.Reading.Rivals;

/// <summary>What the evidence says of a rival reading that gives other counts.</summary>
internal enum Verdict
{
    /// <summary>The file shows that the first reading is right.</summary>
    Settled,

    /// <summary>The evidence favours the first reading. It stands, and is reported as a guess.</summary>
    Guess,

    /// <summary>Either may be right, so the file is refused.</summary>
    Open,
}

/// <summary>Another way to read a file, which an unused column suggests.</summary>
/// <param name="Question">Rivals with the same question are offered together.</param>
/// <param name="First">The setting that confirms the first reading.</param>
/// <param name="Other">The setting that gives this reading.</param>
/// <param name="Header">The unused column.</param>
/// <param name="Judge">Called only where the two readings give different counts.</param>
internal sealed record Rival(
    string Question,
    Answer First,
    Answer Other,
    string Header,
    Func<Difference, Verdict> Judge
)
{
    /// <summary>The column that it would replace, if there is one.</summary>
    public string? InPlaceOf { get; init; }

    public bool IsAboutDates { get; init; }
}
