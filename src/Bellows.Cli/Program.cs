using System.CommandLine;
using Bellows.Cli.Commands;

var root = new RootCommand("One native toolchain for Ember.js.")
{
    LintCommand.Create(),
};

// A path may start with @, as in a scoped package, so it must not name a file of arguments.
return root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null }).Invoke();
