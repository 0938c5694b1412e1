// Compiles the scanner into a module that holds it as text, which bundlers and Node load alike.
// Usage: node scanner.build.js [FOLDER...], where each folder gets a copy.
import { Buffer } from 'node:buffer';
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync, copyFileSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';

const SOURCES = join(import.meta.dirname, 'src/feeds/scanner/assembly');
const OUTPUT = join(SOURCES, '../binary.js');
// Warning 112 is about vectors that are passed to the host, and none is.
const OPTIONS = '--enable simd --runtime stub -O3 --noAssert --use abort= --disableWarning 112';

function isCurrent() {
  const sources = [
    import.meta.filename,
    ...readdirSync(SOURCES).map((name) => join(SOURCES, name)),
  ];
  const changed = (path) => statSync(path).mtimeMs;
  return existsSync(OUTPUT) && sources.every((source) => changed(source) < changed(OUTPUT));
}

export async function buildScanner() {
  if (isCurrent()) return;
  const { main } = await import('assemblyscript/asc');
  const { error } = await main(
    ['index.ts', '--baseDir', SOURCES, '-o', 'wasm', ...OPTIONS.split(' ')],
    {
      stderr: process.stderr,
      writeFile(_name, binary) {
        writeFileSync(OUTPUT, `export default '${Buffer.from(binary).toString('base64')}';\n`);
      },
    },
  );
  if (error) throw error;
}

if (process.argv[1] === import.meta.filename) {
  await buildScanner();
  for (const folder of process.argv.slice(2)) {
    mkdirSync(folder, { recursive: true });
    copyFileSync(OUTPUT, join(folder, 'binary.js'));
  }
}
