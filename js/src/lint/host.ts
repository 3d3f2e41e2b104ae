// Answers the questions of `bellows lint`, one line of JSON each. LintHost.cs is the other end.
import { createInterface } from 'node:readline';
import { responderFor } from './responder.js';

const respond = responderFor(process.cwd());
for await (const line of createInterface({ input: process.stdin })) process.stdout.write(`\u0001answer${await respond(line)}\n`);

// A plugin's timers and workers must not keep the command waiting.
process.exit();
