// The usual rules find cycles between files. This one finds them between the folders of any folder.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, extname, join, relative, resolve, sep } from 'node:path';

const ROOTS = ['src', 'mocks'];
/** Imports of types alone leave no trace in the program, and do not count. */
const IMPORT = /(?:^(?:import|export) (?!type )[^;']*?from |import\()'(\.[^']+)'/gm;

/** The two entries of one folder that an import leads from and to. */
function siblingsOf(file, specifier) {
  const [from, to] = [file, resolve(dirname(file), specifier)].map((path) =>
    relative(import.meta.dirname, path).split(sep),
  );
  const depth = from.findIndex((name, at) => name !== to[at]);
  return depth > 0 ? [from, to].map((path) => path.slice(0, depth + 1).join('/')) : undefined;
}

function readGraph() {
  const graph = new Map();
  for (const root of ROOTS.map((name) => join(import.meta.dirname, name))) {
    for (const name of readdirSync(root, { recursive: true }).filter((each) =>
      /\.tsx?$/.test(each),
    )) {
      const file = join(root, name);
      for (const [, specifier] of readFileSync(file, 'utf8').matchAll(IMPORT)) {
        const [from, to] = siblingsOf(file, specifier) ?? [];
        if (from) graph.set(from, (graph.get(from) ?? new Set()).add(to));
      }
    }
  }
  return graph;
}

let graph;

/** The shortest way from one entry to another, if there is one. */
function wayBetween(start, end) {
  graph ??= readGraph();
  const ways = new Map([[start, [start]]]);
  for (const [entry, way] of ways) {
    for (const next of graph.get(entry) ?? []) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return ways.get(end);
}

export const noFolderCycles = {
  meta: { messages: { cycle: 'These folders import each other: {{cycle}}.' } },
  create(context) {
    function check({ source, importKind, exportKind }) {
      if (!source?.value?.startsWith('.') || (importKind ?? exportKind) === 'type') return;
      const [from, to] = siblingsOf(context.filename, source.value) ?? [];
      const way = from && wayBetween(to, from);
      if (way?.filter((entry) => extname(entry) === '').length > 1) {
        context.report({
          node: source,
          messageId: 'cycle',
          data: { cycle: [from, ...way].join(' → ') },
        });
      }
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
