using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// Asks the processor for memory that will be read soon, without waiting for it: a large city does not fit in the
/// cache. These are hints. They change no result, cannot fault whatever the address, and do nothing but on x86
/// processors. They aim at the second-level cache, which is a little faster for a large city than aiming at the first.
/// </summary>
internal static unsafe class Prefetch
{
    private const int LineBytes = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Item<T>(ref T item)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(Unsafe.AsPointer(ref item));
        }
    }

    /// <summary>
    /// An object's first three cache lines. The collector may move it meanwhile, which only wastes the hint.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Object(object? item)
    {
        if (Sse.IsSupported && item is not null)
        {
            var start = (byte*)Unsafe.As<object, nint>(ref item);
            for (var line = 0; line < 3; line++)
            {
                Sse.Prefetch1(start + (line * LineBytes));
            }
        }
    }
}
