#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { HELP } from './help.ts';
import { complain, EXIT, print } from './terminal.ts';
import { UsageError } from './usage.ts';

async function run([command, ...args]: string[]): Promise<number> {
  switch (command) {
    // Each command is loaded when it is asked for, so that neither waits for the other's code.
    case 'report':
      return (await import('./report.ts')).report(args);
    case 'serve':
      return (await import('./serve.ts')).serve(args);
    case '--help':
    case '-h':
      return print(HELP.main);
    case '--version':
    case '-v':
      return print(version());
    case undefined:
      throw new UsageError('Name a command: serve or report.');
    default:
      throw new UsageError(`"${command}" is not a command. Use serve or report.`);
  }
}

function version(): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, is no fault.
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) complain(`The output could not be written (${error.message}).`);
    process.exit(EXIT.failed);
  });
}

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  complain(error instanceof Error ? error.message : String(error));
  if (error instanceof UsageError) process.stderr.write('Run "milepost --help" for the options.\n');
  process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failed;
}
