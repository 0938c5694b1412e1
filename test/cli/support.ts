import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';
import { run } from '../../src/cli/run.ts';

/** The built command: `npm run build:lib` comes first. */
const MAIN = resolve('lib/cli/main.js');

/** A folder with these files in it, which goes when the test ends. */
export function folderWith(files: Record<string, unknown>): string {
  const folder = mkdtempSync(join(tmpdir(), 'milepost-cli-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' ? content : JSON.stringify(content),
    );
  }
  return folder;
}

export function start(args: string[], cwd?: string, main = MAIN) {
  const child = spawn(process.execPath, [main, ...args], { cwd });
  onTestFinished(() => void child.kill());
  return child;
}

/** Runs the built command in a process of its own, for what only a process can show. */
export async function spawned(args: string[], cwd?: string, main = MAIN) {
  const child = start(args, cwd, main);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ]);
  return { status, stdout, stderr };
}

/** Runs a command line in this process, which is far quicker. One may run at a time. */
export async function milepost(args: string[], cwd = '.') {
  const written = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((piece) => {
      written[name] += piece;
      return true;
    }),
  );
  const home = process.cwd();
  process.chdir(cwd);
  try {
    const status = await run(args);
    return { status, ...written };
  } finally {
    process.chdir(home);
    for (const spy of spies) spy.mockRestore();
  }
}
