import { parseArgs, type ParseArgsConfig } from 'node:util';

/** The command line itself is wrong, as opposed to the files that it names. */
export class UsageError extends Error {}

export function parseCommandLine<Config extends ParseArgsConfig>(
  config: Config,
): ReturnType<typeof parseArgs<Config>> {
  try {
    return parseArgs(config);
  } catch (error) {
    // Node's first sentence names the fault. The rest is advice on arguments that start with a dash.
    const [fault] = (error as Error).message.split(/\.\s/);
    throw new UsageError(`${fault ?? ''}.`);
  }
}

/** The choice that `value` names, whatever its case or underscores. */
export function oneOf<Choice extends string>(
  choices: readonly Choice[],
  value: string,
  flag: string,
): Choice {
  const wanted = value.trim().toLowerCase().replace(/[_-]/g, '');
  const choice = choices.find((each) => each.toLowerCase() === wanted);
  if (choice) return choice;
  throw new UsageError(`${flag} takes ${choices.join(', ')}; not "${value}".`);
}
