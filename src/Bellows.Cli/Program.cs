using System.CommandLine;

var root = new RootCommand("One native toolchain for Ember.js.");
return root.Parse(args).Invoke();
