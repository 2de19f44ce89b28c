using System.Runtime.CompilerServices;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>A square of the lattice. On a site's map it is one metre wide.</summary>
internal readonly record struct Patch(int X, int Y)
{
    public long SquaredDistanceTo(Patch other) =>
        ((long)(X - other.X) * (X - other.X)) + ((long)(Y - other.Y) * (Y - other.Y));
}

/// <summary>A straight run, in columns and rows.</summary>
internal readonly record struct Displacement(long X, long Y)
{
    public static Displacement Of(double distance, double angle)
    {
        var (sine, cosine) = Math.SinCos(angle);
        return new((long)Math.Round(distance * cosine), (long)Math.Round(distance * sine));
    }
}

/// <summary>A rectangle of at least one patch.</summary>
internal readonly record struct GridRectangle(int Left, int Bottom, int Width, int Height)
{
    /// <summary>The first column beyond it.</summary>
    public int Right => Left + Width;

    /// <summary>The first row beyond it.</summary>
    public int Top => Bottom + Height;

    public static GridRectangle Enclosing(IEnumerable<GridRectangle> rectangles) =>
        rectangles.Aggregate(
            (a, b) =>
                Between(
                    Math.Min(a.Left, b.Left),
                    Math.Min(a.Bottom, b.Bottom),
                    Math.Max(a.Right, b.Right),
                    Math.Max(a.Top, b.Top)
                )
        );

    /// <summary>The part of it that lies within so many columns and rows of one of its patches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public GridRectangle Around(Patch centre, int reach) =>
        Between(
            Math.Max(Left, centre.X - reach),
            Math.Max(Bottom, centre.Y - reach),
            Math.Min(Right, centre.X + reach + 1),
            Math.Min(Top, centre.Y + reach + 1)
        );

    public bool Contains(Patch patch) => patch.X >= Left && patch.X < Right && patch.Y >= Bottom && patch.Y < Top;

    /// <summary>One of its patches, each as likely as the next, from 64 random bits.</summary>
    public Patch Pick(ulong bits) =>
        new(Left + (int)(((bits >> 32) * (uint)Width) >> 32), Bottom + (int)(((ulong)(uint)bits * (uint)Height) >> 32));

    /// <summary>Where a straight run ends if the edges reflect it.</summary>
    public Patch Run(Patch from, Displacement displacement) =>
        new(
            Left + Reflect(from.X - Left + displacement.X, Width),
            Bottom + Reflect(from.Y - Bottom + displacement.Y, Height)
        );

    private static GridRectangle Between(int left, int bottom, int right, int top) =>
        new(left, bottom, right - left, top - bottom);

    private static int Reflect(long position, int size)
    {
        if (position >= 0 && position < size)
        {
            return (int)position;
        }

        var reflected = (position < 0 ? -1 - position : position) % (2L * size);
        return (int)(reflected < size ? reflected : (2L * size) - 1 - reflected);
    }
}
