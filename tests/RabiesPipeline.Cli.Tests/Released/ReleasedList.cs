namespace RabiesPipeline.Cli.Tests.Released;

/// <summary>A file of <c>tests/fixtures/released</c> with one released name on each line. It only ever grows.</summary>
internal static class ReleasedList
{
    public const string HowToRecord = "RABIES_RECORD=1 dotnet test --filter Released";

    public static bool IsRecording => Environment.GetEnvironmentVariable("RABIES_RECORD") == "1";

    /// <summary>Fails if a listed name is gone, or if a new one is not yet listed.</summary>
    public static void AssertKept(string list, IEnumerable<string> names)
    {
        var path = Folders.Fixture($"released/{list}.txt");
        var released = File.ReadAllLines(path);
        var present = names.ToHashSet();

        var gone = released.Except(present).ToList();
        Assert.True(gone.Count == 0, $"These are released, and are gone. Put them back:\n{string.Join('\n', gone)}");

        var added = present.Except(released).ToList();
        if (IsRecording)
        {
            File.WriteAllText(path, string.Concat(present.Order(StringComparer.Ordinal).Select(name => name + "\n")));
            return;
        }

        Assert.True(
            added.Count == 0,
            $"These are new, and would be promised for ever. If that is meant, run `{HowToRecord}`:\n"
                + string.Join('\n', added)
        );
    }
}
