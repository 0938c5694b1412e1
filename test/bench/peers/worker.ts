import { expose } from 'comlink';
import Papa from 'papaparse';
import { answerWithArquero } from './arquero.ts';
import { crossfilterTallies } from './crossfilter.ts';
import { answerWithLodash } from './lodash.ts';
import { milepostStudies, milepostTallies } from './milepost.ts';

const parse = async (file: File) => JSON.parse(await file.text());

async function timed(work: () => Promise<unknown>) {
  const start = performance.now();
  const answers = await work();
  return { ms: performance.now() - start, answers };
}

/** The mean time of a change, each to a filter that was not seen before, and what each gave. */
function changeFilters({ change, describe }, filters: object[]) {
  change({});
  let total = 0;
  const answers = filters.map((filter) => {
    const start = performance.now();
    const result = change(filter);
    total += performance.now() - start;
    return describe(result);
  });
  return { ms: total / filters.length, answers };
}

expose({
  isReady: () => true,
  parse: (files) =>
    timed(async () => {
      for (const file of files) await parse(file);
    }),
  papaParse: ([file]) => timed(async () => void Papa.parse(await file.text())),
  lodash: ([file]) => timed(async () => answerWithLodash(await parse(file))),
  arquero: ([file]) => timed(async () => answerWithArquero(await parse(file))),
  crossfilter: async ([file], filters) =>
    changeFilters(crossfilterTallies(await parse(file)), filters),
  studies: milepostStudies,
  milepost: async (files, filters) => changeFilters(await milepostTallies(files), filters),
});
