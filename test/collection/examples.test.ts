import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as library from '../../src/collection/index.ts';
import { ALIASES, people, plain, publicMethodsOf } from './support.ts';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const scope = { ...library, people };
const run = (body) => new Function(...Object.keys(scope), body)(...Object.values(scope));

describe('the examples in the comments', () => {
  const sources = ['base-collection', 'collection', 'keyed-collection'].map((name) =>
    read(`src/collection/${name}.ts`),
  );
  const [base, list, keyed] = sources;
  const examplesIn = (source) => [...source.matchAll(/@example (.+)/g)].map(([, line]) => line);

  test.each(sources.flatMap(examplesIn))('%s', (example) => {
    const [call, result] = example.split(' // => ');
    expect(plain(run(`return ${call}`))).toStrictEqual(run(`return ${result}`));
  });

  test.each([
    [library.Collection, list],
    [library.KeyedCollection, keyed],
  ])('cover every method (%#)', (type, source) => {
    const shown = examplesIn(base + source)
      .join()
      .replaceAll('JSON.stringify', '.toJSON');
    const methods = publicMethodsOf(type).filter((name) => !Object.hasOwn(ALIASES, name));
    expect(methods.filter((name) => !shown.includes(`.${name}(`))).toEqual([]);
  });
});

describe('docs/collection.md', () => {
  const page = read('docs/collection.md');
  const rows = [...page.matchAll(/\| `([^`]+)` → `([^`]+)` +\|$/gm)].map((row) => row.slice(1));
  const blocks = [...page.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);

  test.each(rows)('%s gives %s', (call, result) => {
    expect(plain(run(`return ${call}`))).toStrictEqual(run(`return ${result}`));
  });

  test.each(blocks)('code block %# gives the results it shows', (code) => {
    const body = code
      .replace(/^import .*$/gm, '')
      .replace(/^(.+); \/\/ => (.+)$/gm, 'results.push([$1, $2]);');
    const results = run(`const results = []; { ${body} } return results;`);
    expect(results).not.toHaveLength(0);
    for (const [actual, shown] of results) expect(plain(actual)).toStrictEqual(shown);
  });

  test('has no example that goes unrun', () => {
    expect(rows).toHaveLength(page.split('→').length - 1);
  });

  test('names every method', () => {
    const methods = [library.Collection, library.KeyedCollection].flatMap(publicMethodsOf);
    expect(methods.filter((name) => !new RegExp(`\`${name}[(\`]`).test(page))).toEqual([]);
  });
});
