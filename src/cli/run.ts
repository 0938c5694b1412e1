import { readFileSync } from 'node:fs';
import { HELP } from './help.ts';
import { complain, EXIT, print } from './terminal.ts';
import { UsageError } from './usage.ts';

/** Runs a command line, explains whatever goes wrong, and resolves to the exit code. */
export async function run(args: string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    complain(error instanceof Error ? error.message : String(error));
    if (!(error instanceof UsageError)) return EXIT.failed;
    process.stderr.write('Run "milepost --help" for the options.\n');
    return EXIT.usage;
  }
}

async function dispatch([command, ...args]: string[]): Promise<number> {
  switch (command) {
    // Each command is loaded when it is asked for, so that none waits for another's code.
    case 'collect':
      return (await import('./collect.ts')).collect(args);
    case 'report':
      return (await import('./report.ts')).report(args);
    case 'serve':
      return (await import('./serve.ts')).serve(args);
    case 'recover':
      return (await import('./serve.ts')).recover(args);
    case '--help':
    case '-h':
      return print(HELP.main);
    case '--version':
    case '-v':
      return print(version());
    case undefined:
      throw new UsageError('Name a command: serve, report, collect or recover.');
    default:
      throw new UsageError(`"${command}" is not a command. Use serve, report, collect or recover.`);
  }
}

function version(): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
