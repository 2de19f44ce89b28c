namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>A dog whose life has left the course that the seed gives it, in 16 bytes.</summary>
/// <param name="gone">The first day without it.</param>
/// <param name="replaced">A puppy takes its place on that day.</param>
internal readonly struct ChangedDog(Dog dog, int gone, bool replaced)
{
    private readonly int adopted = dog.Adopted ?? 0;
    private readonly bool isAdopted = dog.Adopted is not null;
    private readonly Infection infection = dog.Infection;

    public int Born { get; } = dog.Born;

    public Dog? On(int home, int day) =>
        day < gone ? new Dog(home, Born, infection, isAdopted ? adopted : null)
        : replaced ? new Dog(home, gone)
        : null;
}

/// <summary>
/// The latest changed dog of each home that has had one. Nearly every home asked about has had none, which one bit
/// tells. A <see cref="Dictionary{TKey, TValue}"/> would wait for memory twice to say so, and cannot be asked to fetch
/// ahead.
/// </summary>
internal sealed class ChangedDogs(int homes)
{
    private const int BlockHomes = 32;
    private const int PageEntries = 128;

    private readonly Block[] blocks = new Block[(homes / BlockHomes) + 1];

    // In the order of their coming, so that the dogs infected now lie together. Pages grow without copying.
    private readonly List<Entry[]> pages = [];
    private int count;

    public bool TryGet(int home, out ChangedDog dog)
    {
        var has = blocks[home / BlockHomes].Has(home);
        dog = has ? EntryOf(home).Dog : default;
        return has;
    }

    public void Put(int home, ChangedDog dog)
    {
        ref var block = ref blocks[home / BlockHomes];
        if (block.Has(home))
        {
            ref var entry = ref EntryOf(home);
            entry = entry with { Dog = dog };
        }
        else
        {
            if (count % PageEntries == 0)
            {
                pages.Add(new Entry[PageEntries]);
            }

            EntryAt(count) = new(home, block.Newest, dog);
            block = new(block.Changed | Block.BitOf(home), count++);
        }
    }

    /// <summary>This home may be looked up soon.</summary>
    public void Expect(int home) => Prefetch.Item(ref blocks[home / BlockHomes]);

    /// <summary>The second step, for a home that has an entry. It is most often its block's newest.</summary>
    public void ExpectEntry(int home) => Prefetch.Item(ref EntryAt(blocks[home / BlockHomes].Newest));

    private ref Entry EntryAt(int number) => ref pages[number / PageEntries][number % PageEntries];

    private ref Entry EntryOf(int home)
    {
        ref var entry = ref EntryAt(blocks[home / BlockHomes].Newest);
        while (entry.Home != home)
        {
            entry = ref EntryAt(entry.Older);
        }

        return ref entry;
    }

    /// <summary>
    /// Homes with consecutive numbers: a bit for each that has an entry, and the head of the chain of those entries.
    /// </summary>
    private readonly record struct Block(uint Changed, int Newest)
    {
        public static uint BitOf(int home) => 1u << (home % BlockHomes);

        public bool Has(int home) => (Changed & BitOf(home)) != 0;
    }

    /// <param name="Older">The entry before it in its block's chain.</param>
    private readonly record struct Entry(int Home, int Older, ChangedDog Dog);
}
