using System.Runtime.InteropServices;
using Bellows.Syntax.Templates;

namespace Bellows.Compiler.WireFormat;

/// <summary>How a path is read at run time. It is kept in the node's annotation.</summary>
internal readonly record struct Reference(Opcode Opcode, int Index, bool IsFree = false)
{
    public static Reference Unpack(int annotation) => new((Opcode)(annotation & 0x7F), annotation >> 8, (annotation & 0x80) != 0);

    public int Pack() => (Index << 8) | (IsFree ? 0x80 : 0) | (int)Opcode;
}

/// <summary>Numbers a template's names in the order that they are first met, as the wire format requires.</summary>
internal sealed class SymbolTable
{
    private readonly Dictionary<string, int> _slots = [];
    private readonly Dictionary<string, int> _freeIndexes = [];
    private readonly Dictionary<string, int> _lexicalIndexes = [];

    /// <summary>Arguments, blocks and block params. Slot 0 is <c>this</c>, so each name's slot is its index plus one.</summary>
    public List<string> Names { get; } = [];

    public List<string> FreeNames { get; } = [];

    public List<string> LexicalNames { get; } = [];

    /// <summary>The slot of each node's first block param; the others follow it.</summary>
    public Dictionary<ContentParent, int> FirstSlots { get; } = [];

    /// <summary>In Ember 4, the argument that each bare free name is passed as.</summary>
    public Dictionary<PathExpression, string> ArgumentNames => field ??= [];

    /// <summary>Whether any <c>has-block</c> was seen; only then can an expression number a block.</summary>
    public bool AsksForBlocks { get; set; }

    public int AddBlockParam(string name)
    {
        Names.Add(name);
        return Names.Count;
    }

    public int SlotOfArgument(string name) => IndexOf(name, _slots, Names) + 1;

    public int SlotOfBlock(string name) => SlotOfArgument(name switch { "default" => "&default", "attrs" => "&attrs", "inverse" => "&else", _ => "&" + name });

    public int IndexOfFree(string name) => IndexOf(name, _freeIndexes, FreeNames);

    public int IndexOfLexical(string name) => IndexOf(name, _lexicalIndexes, LexicalNames);

    private static int IndexOf(string name, Dictionary<string, int> indexes, List<string> names)
    {
        ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(indexes, name, out var exists);
        if (!exists)
        {
            index = names.Count;
            names.Add(name);
        }

        return index;
    }
}
