// For `bellows compile`: reads templates as JSON, and prints what the project's own compiler makes of each.
import { text } from 'node:stream/consumers';
import { describeFailure, messageOf } from '../messages.js';
import { type DeferredTemplate, OfficialCompiler } from '../official-compiler.js';

// Some versions print a deprecation as they load.
console.log = console.warn = () => {};
try {
  const compiler = new OfficialCompiler(process.cwd(), process.argv[2]!);
  const results = (JSON.parse(await text(process.stdin)) as DeferredTemplate[]).map((template) =>
    compiler.precompile(template).then(
      (code) => ({ code, block: JSON.parse(/"block":("(?:[^"\\]|\\.)*")/.exec(code)![1]!) as string }),
      (error: unknown) => ({ error: messageOf(error).split('\n')[0] }),
    ),
  );
  process.stdout.write(JSON.stringify(await Promise.all(results)));
} catch (error) {
  console.error(describeFailure(error));
  process.exitCode = 1;
}
