namespace Bellows.Syntax.Scripts;

/// <summary>Remembers recent names, so that a repeated one costs no allocation. It has a fixed size: a collision only evicts.</summary>
internal sealed class NameCache
{
    private const int Bits = 12;
    private const int MaxCachedLength = 64;

    [ThreadStatic]
    private static NameCache? _current;

    private readonly (string? Text, Keyword Keyword)[] _entries = new (string?, Keyword)[1 << Bits];

    public static NameCache ForThisThread => _current ??= new NameCache();

    public string Get(ReadOnlySpan<char> name, out Keyword keyword)
    {
        // Four samples and the length tell most names apart, without a loop.
        var hash = name.IsEmpty ? 0 : (uint)((name.Length << 26) + (name[0] << 20) + (name[name.Length / 3] << 14) + (name[name.Length * 2 / 3] << 7) + name[^1]);
        ref var entry = ref _entries[(hash * 0x9E3779B1) >> (32 - Bits)];
        if (entry.Text is null || !name.SequenceEqual(entry.Text))
        {
            var text = name.ToString();
            if (text.Length > MaxCachedLength)
            {
                keyword = Keyword.None;
                return text;
            }

            entry = (text, Keywords.Find(text));
        }

        keyword = entry.Keyword;
        return entry.Text!;
    }
}
