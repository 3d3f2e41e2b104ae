using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Bellows.Text;

namespace Bellows.Syntax.Scripts;

/// <summary>
/// Reads one token at a time. The parser asks for a second look where meaning depends on the grammar:
/// regular expressions, the rest of a template literal, and operators that start with <c>&gt;</c>.
/// After an error every token is <see cref="Token.End"/>, so the parser unwinds without exceptions.
/// </summary>
internal sealed partial class ScriptLexer(string source, bool allowsTemplateTags)
{
    private static readonly SearchValues<char> LineEnds = SearchValues.Create("\n\r\u2028\u2029");

    private readonly NameCache _names = NameCache.ForThisThread;
    private int _depth;

    public string Source { get; } = source;

    /// <summary>See <see cref="ScriptOptions.IsDependency"/>.</summary>
    public bool IsDependency { get; init; }

    public Token Token { get; private set; }

    /// <summary>The current name's keyword; <see cref="Keyword.None"/> for every other token.</summary>
    public Keyword Keyword { get; private set; }

    /// <summary>The current name or operator.</summary>
    public string Text { get; private set; } = "";

    /// <summary>How tightly the current sign binds as a binary operator.</summary>
    public Precedence Precedence { get; private set; }

    public int Start { get; private set; }

    public int End { get; private set; }

    public int PreviousEnd { get; private set; }

    public bool IsAfterNewline { get; private set; }

    public TextSpan Span => new(Start, End);

    public Diagnostic? Error { get; private set; }

    /// <summary>The first thing seen that only sloppy scripts allow. It is an error if the file turns out to be a module.</summary>
    public Diagnostic? SloppyUse { get; set; }

    public List<ScriptComment> Comments { get; } = [];

    public Checkpoint Save() => new(Token, Keyword, Precedence, IsAfterNewline, Text, Start, End, PreviousEnd, Comments.Count, Error, SloppyUse);

    public void Restore(in Checkpoint saved)
    {
        (Token, Keyword, Precedence, IsAfterNewline, Text, Start, End, PreviousEnd, var comments, Error, SloppyUse) = saved;
        CollectionsMarshal.SetCount(Comments, comments);
    }

    /// <summary>The token after the current one.</summary>
    public Checkpoint Peek()
    {
        var saved = Save();
        Next();
        var next = Save();
        Restore(saved);
        return next;
    }

    public void Next()
    {
        if (Error is not null)
        {
            return;
        }

        PreviousEnd = End;
        (Keyword, Precedence, IsAfterNewline) = (Keyword.None, Precedence.None, false);
        var at = Start = SkipTrivia(End);
        if (Error is not null || at >= Source.Length)
        {
            (Token, End) = (Token.End, at);
            return;
        }

        var c = Source[at];
        if (char.IsAsciiLetter(c) || c is '_' or '$' or '\\' or > '\x7F')
        {
            ReadShortName(at);
        }
        else
        {
            ReadOther(c);
        }
    }

    public bool Eat(Token token)
    {
        if (Token != token)
        {
            return false;
        }

        Next();
        return true;
    }

    public bool Eat(Keyword keyword)
    {
        if (Keyword != keyword)
        {
            return false;
        }

        Next();
        return true;
    }

    public void Expect(Token token, string sign)
    {
        if (!Eat(token))
        {
            Expected($"`{sign}`");
        }
    }

    public void Expect(Keyword keyword)
    {
        if (!Eat(keyword))
        {
            Expected($"`{keyword.ToString().ToLowerInvariant()}`");
        }
    }

    /// <summary>Whether a list goes on: neither its closing token nor the end of the file is next.</summary>
    public bool IsBefore(Token closing) => Token != closing && Token != Token.End;

    public void Expected(string what, string? help = null)
    {
        if (Error is null)
        {
            var found = Token switch
            {
                Token.End => "the end of the file",
                Token.TemplateTag => "`<template>`",
                Token.String => "a string",
                _ => $"`{Source.AsSpan(Start, Math.Min(End - Start, 40))}`",
            };
            Fail(Span, $"Expected {what}, but found {found}", help);
        }
    }

    public void Fail(TextSpan span, string message, string? help = null) => Fail(Error ?? new Diagnostic(span, message, help));

    /// <summary>Goes one level deeper, or fails. Call <see cref="Leave"/> after it in either case.</summary>
    public bool Enter()
    {
        if (Limits.IsTooDeep(++_depth, IsDependency ? Limits.MaxDependencyDepth : Limits.MaxNesting))
        {
            Fail(Error ?? Limits.TooDeep(Start));
        }

        return Error is null;
    }

    public void Leave() => _depth--;

    /// <summary>Fails if a chain of operators, members or <c>else if</c> has too many links.</summary>
    public void CheckChain(int links)
    {
        if (links > (IsDependency ? Limits.MaxDependencyDepth : Limits.MaxChain))
        {
            Fail(Error ?? Limits.TooLong(Start));
        }
    }

    /// <summary>Reads on from an offset, as if the current token ended there.</summary>
    public void ContinueAt(int offset)
    {
        End = offset;
        Next();
    }

    private void Fail(Diagnostic error) => (Error, Token, Keyword, Precedence) = (error, Token.End, Keyword.None, Precedence.None);

    private char CharAt(int offset) => (uint)offset < (uint)Source.Length ? Source[offset] : '\0';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipTrivia(int at)
    {
        var text = Source;
        for (; (uint)at < (uint)text.Length; at++)
        {
            var c = text[at];
            if (c is > ' ' and < '\x7F' and not ('/' or '#'))
            {
                break;
            }

            if (c == '\n')
            {
                IsAfterNewline = true;
            }
            else if (c != ' ')
            {
                return SkipRareTrivia(at);
            }
        }

        return at;
    }

    private int SkipRareTrivia(int at)
    {
        var text = Source;
        while ((uint)at < (uint)text.Length)
        {
            var c = text[at];
            if (c == ' ')
            {
                at++;
            }
            else if (c is > ' ' and < '\x7F' and not ('/' or '#'))
            {
                break;
            }
            else if (c is '\n' or '\r' or '\u2028' or '\u2029')
            {
                IsAfterNewline = true;
                at++;
            }
            else if ((c == '/' && CharAt(at + 1) == '/') || (c == '#' && CharAt(at + 1) == '!' && at == (text[0] == '\uFEFF' ? 1 : 0)))
            {
                var length = text.AsSpan(at).IndexOfAny(LineEnds);
                var end = length < 0 ? text.Length : at + length;
                Comments.Add(new ScriptComment(new TextSpan(at, end), IsBlock: false));
                at = end;
            }
            else if (c == '/' && CharAt(at + 1) == '*')
            {
                var length = text.AsSpan(at + 2).IndexOf("*/");
                if (length < 0)
                {
                    Fail(new TextSpan(at, at + 2), "This comment is never closed", "end it with */");
                    return text.Length;
                }

                IsAfterNewline = IsAfterNewline || text.AsSpan(at + 2, length).ContainsAny(LineEnds);
                Comments.Add(new ScriptComment(new TextSpan(at, at + length + 4), IsBlock: true));
                at += length + 4;
            }
            else if (c == '\uFEFF' || (c != '\x85' && char.IsWhiteSpace(c)))
            {
                at++;
            }
            else
            {
                break;
            }
        }

        return at;
    }

    internal readonly record struct Checkpoint(
        Token Token,
        Keyword Keyword,
        Precedence Precedence,
        bool IsAfterNewline,
        string Text,
        int Start,
        int End,
        int PreviousEnd,
        int CommentCount,
        Diagnostic? Error,
        Diagnostic? SloppyUse);
}
