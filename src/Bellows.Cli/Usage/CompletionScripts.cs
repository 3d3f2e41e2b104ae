namespace Bellows.Cli.Usage;

/// <summary>Each script asks <c>bellows completion words</c>, so a saved one stays right after an upgrade.</summary>
internal static class CompletionScripts
{
    public static readonly Dictionary<string, string> ByShell = new()
    {
        ["bash"] = """
            _bellows() {
              local word before=() typed=${COMP_WORDS[COMP_CWORD]}
              # Bash splits --name=value into three words.
              for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do [[ $word == = ]] || before+=("$word"); done
              [[ $typed == = ]] && typed=
              COMPREPLY=()
              while IFS=$'\t' read -r word _; do COMPREPLY+=("$word"); done < <("$1" completion words -- "${before[@]}" "$typed" 2>/dev/null)
            }
            complete -o default -F _bellows bellows
            """,
        ["zsh"] = """
            #compdef bellows
            _bellows() {
              local -a found
              found=(${(f)"$(${words[1]} completion words -- "${(@)words[2,CURRENT-1]}" "$PREFIX" 2>/dev/null)"})
              found=(${found/$'\t'/:})
              if (( $#found )); then _describe bellows found; else _files; fi
            }
            if [[ $funcstack[1] == _bellows ]]; then _bellows; else compdef _bellows bellows; fi
            """,
        ["fish"] = """
            function __bellows_words
                set -l before (commandline -opc)
                set -l typed (commandline -ct)
                command $before[1] completion words -- $before[2..] "$typed" 2>/dev/null
            end
            complete -c bellows -f -n '__bellows_words | string length -q' -a '(__bellows_words)'
            """,
        ["powershell"] = """
            Register-ArgumentCompleter -Native -CommandName bellows -ScriptBlock {
                param($typed, $line, $cursor)
                $program, $before = @($line.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
                # Older versions drop an empty argument, hence the space.
                & $program completion words '--' $before "$typed " 2>$null | ForEach-Object {
                    $word, $description = $_ -split "`t"
                    [System.Management.Automation.CompletionResult]::new($word, $word, 'ParameterValue', "$word $description")
                }
            }
            """,
    };
}
