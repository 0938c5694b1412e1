import { pageOfFiles } from '../../analysis/dataset/file-list.ts';
import { summaryOf } from '../../analysis/dataset/segments.ts';
import { sum } from '../../analysis/engine/columns/tally.ts';
import type { SegmentPart } from '../../analysis/engine/stored/segment.ts';
import { packContainer, segmentRoutes, type Route } from '../../api/contract/index.ts';
import { canBeUndone } from '../data/add-segments.ts';
import { findContents, summaryOfDataset } from '../data/contents.ts';
import { findParts, openDataset, openReporterNames } from '../data/open-contents.ts';
import { findDataset, presentDataset } from '../library/present-dataset.ts';
import { visibleTo } from '../library/withhold.ts';
import { Dataset } from '../models/index.ts';
import { found } from '../problems.ts';
import type { Handlers, Stage } from '../requests/handler.ts';

type Reading =
  'getDatasetContents' | 'getSegmentParts' | 'getWithheldParts' | 'getReporterNames' | 'listFiles';

const serveParts = {
  async inStages(
    { id, segmentIds, part }: { id: string; segmentIds: string; part: SegmentPart | 'summary' },
    { transact, host }: Stage<Route>,
  ) {
    const parts = await transact(async () =>
      findParts(found(await Dataset.find(id), 'dataset'), segmentIds.split(','), part),
    );
    return packContainer(await Promise.all(parts.map((open) => open(host))));
  },
};

export const segmentHandlers: Handlers<Pick<typeof segmentRoutes, Reading>> = {
  getDatasetContents: {
    inStages: ({ id }, { transact, host }) =>
      transact(async (caller) => {
        const dataset = await findDataset(id);
        const contents = await findContents(dataset);
        return {
          ...presentDataset(dataset),
          basis: contents.basis,
          reporterCount: sum(contents.reporterLists.map(({ count }) => count)),
          summary: visibleTo(caller, summaryOfDataset(dataset, contents)),
          segments: contents.segments,
          additions: contents.additions.map((addition) => ({
            ...addition.getAttributes(),
            canBeUndone: canBeUndone(addition, contents),
          })),
          isAskedOnServer: host.answersFor?.(dataset) ?? false,
        };
      }),
  },

  getSegmentParts: serveParts,
  getWithheldParts: serveParts,

  getReporterNames: {
    inStages: async ({ id }, { transact, host }) =>
      openReporterNames(
        await transact(async () => findContents(found(await Dataset.find(id), 'dataset'))),
        host,
      ),
  },

  listFiles: {
    async inStages({ id, search = '', page = 1, pageSize = 25 }, stage) {
      const { source } = await openDataset(id, stage);
      return pageOfFiles(source, summaryOf(source.segments), {
        search,
        offset: (page - 1) * pageSize,
        limit: pageSize,
      });
    },
  },
};
