#!/usr/bin/env node
import { run } from './run.ts';
import { complain, EXIT } from './terminal.ts';

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, is no fault.
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) complain(`The output could not be written (${error.message}).`);
    process.exit(EXIT.failed);
  });
}

process.exitCode = await run(process.argv.slice(2));
