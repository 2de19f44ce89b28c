using Microsoft.Data.Sqlite;

namespace RabiesPipeline.Data.Store;

/// <summary>Puts SQLite's errors into words that say what to do.</summary>
public static class StoreFailure
{
    internal const int DiskFull = 13;

    /// <summary>
    /// Does some work on the store at <paramref name="path"/>, turning SQLite's errors into a
    /// <see cref="StoreException"/>.
    /// </summary>
    public static T Guard<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException failure)
        {
            throw Explain(failure, path);
        }
    }

    // The numbers are SQLite's primary result codes.
    internal static StoreException Explain(SqliteException failure, string path) =>
        new(
            failure.SqliteErrorCode switch
            {
                5 or 6 => $"{path} is held by another program. Close that program, then try again.",
                3 or 8 or 14 =>
                    $"{path} cannot be opened for writing. Run as the user who owns it, and check that its folder is writable.",
                10 =>
                    $"{path} could not be read or written: the disk may be full or failing. Nothing stored is lost. Free some space, then try again.",
                DiskFull =>
                    $"The disk that holds {path} is full. Nothing stored is lost. Free some space, then try again.",
                11 or 26 =>
                    $"{path} is damaged, or is not a store. It was left untouched. Put the newest backup in its place.",
                _ =>
                    $"{path} could not be used ({failure.Message}). If it was changed by hand, put the newest backup in its place.",
            },
            failure
        );
}
