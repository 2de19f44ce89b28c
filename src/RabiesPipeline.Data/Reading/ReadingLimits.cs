using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Data.Reading;

/// <summary>Bounds far above real use, which keep a wrong or damaged file from exhausting the machine.</summary>
public static class ReadingLimits
{
    public const long MaxFileBytes = 256 * Megabyte;

    internal const long MaxUnpackedBytes = 1024 * Megabyte;

    /// <summary>Real workbooks unpack to about ten times their size.</summary>
    internal const int MaxPackingRatio = 100;

    /// <summary>Rows times columns of a sheet's used range.</summary>
    internal const long MaxSheetCells = 200_000_000;

    internal const int MaxColumns = 2_000;

    /// <summary>Excel's own limit.</summary>
    internal const int MaxCellLength = 32_767;

    internal const int MaxRows = 5_000_000;
    internal const long Megabyte = 1 << 20;

    /// <summary>The refusal of a file longer than <see cref="MaxFileBytes"/>, which need not be opened.</summary>
    public static Refusal TooLarge(string name, long length) =>
        new(new Notice("reading.refused.tooLarge"), $"{name}: {Excess(length)}");

    internal static void CheckSize(byte[] bytes)
    {
        if (bytes.Length is 0 or > (int)MaxFileBytes)
        {
            throw bytes.Length == 0 ? Refuse.Empty() : Refuse.TooLarge(Excess(bytes.Length));
        }
    }

    private static string Excess(long length) =>
        $"the file has {(length + Megabyte - 1) / Megabyte} MB, and the limit is {MaxFileBytes / Megabyte} MB. "
        + "Split it, for example by year.";
}
