using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>The results in a register that has a column for each test.</summary>
internal sealed class OtherTests(ColumnSample main, ColumnSample[] others, ReadingJob job)
{
    private readonly bool isFinal = job.Lexicon.Mentions(WordList.Final, main.Header);
    private readonly Dictionary<string, TestResult?> meanings = [];

    /// <summary>Null where there is one test, or the site has named the column that counts.</summary>
    public static OtherTests? Of(Layout layout, ReadingJob job) =>
        layout.Has(Field.Result)
        && !job.IsSet(Field.Result)
        && layout.Unexplained.Where(sample => sample.IsTest).ToArray() is { Length: > 0 } others
            ? new(layout.Columns[Field.Result], others, job)
            : null;

    /// <summary>The main test's result or, where it has none, another's.</summary>
    public SheetCell Result(Row row)
    {
        var own = row[main.Index];
        if (own.IsEmpty || Meaning(own) == TestResult.NotGiven)
        {
            if ((Saying(row, TestResult.Positive, -1) ?? Saying(row, TestResult.Negative, -1)) is not { } other)
            {
                return own;
            }

            job.Note(
                $"A row without a result under {Quote.One(main.Header)} takes that under {Quote.One(other.Header)}."
            );
            job.Guess("reading.guess.otherTest", other.Header);
            return row[other.Index];
        }

        // A negative is often tested again, and the later test may overrule it.
        return
            !isFinal && Meaning(own) == TestResult.Negative && Saying(row, TestResult.Positive, main.Index) is { } later
            ? throw Refuse
                .Mixed(
                    $"line {row.Line} is negative under {Quote.One(main.Header)} and positive under "
                        + $"{Quote.One(later.Header)}. "
                        + "Add a column headed final result, or name the one that counts in \"columns\"."
                )
                .Asking("Which column gives the result that counts?", Requirements.Offer(Field.Result, [main, later]))
            : own;
    }

    private ColumnSample? Saying(Row row, TestResult result, int after) =>
        Array.Find(others, other => other.Index > after && Meaning(row[other.Index]) == result);

    // "Rabies" alone may be what was suspected, and yes or no may say whether a test was done.
    private TestResult? Meaning(SheetCell cell) =>
        meanings.TryGetValue(cell.Text, out var known)
            ? known
            : meanings[cell.Text] =
                job.Lexicon.Has(WordList.Disease, Words.SignedKey(cell.Text))
                || job.Lexicon.Answers.Of(cell.Text) is not null
                    ? null
                    : job.Lexicon.Results.Of(cell.Text);
}
