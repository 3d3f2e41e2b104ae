namespace Bellows.Text;

/// <summary>A half-open range of UTF-16 offsets, as JavaScript counts them.</summary>
internal readonly record struct TextSpan(int Start, int End)
{
    public int Length => End - Start;

    public bool IsEmpty => Start == End;

    public static TextSpan At(int offset) => new(offset, offset);

    public bool Contains(TextSpan other) => Start <= other.Start && other.End <= End;

    public TextSpan Shift(int distance) => new(Start + distance, End + distance);

    public ReadOnlySpan<char> Of(string text) => text.AsSpan(Start, End - Start);
}
