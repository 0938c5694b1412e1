import type { Filter } from '../../src/analysis/engine/filter.ts';
import { storeDataset, type KeptData } from '../../src/backend/data/store-contents.ts';
import { annotate } from '../../src/backend/library/annotate.ts';
import { storeAreaSet } from '../../src/backend/library/store-areas.ts';
import { User, type Annotated } from '../../src/backend/models/index.ts';
import type { ImportedSample } from './import-samples.ts';
import { PLANTED_CHANGE } from './samples/city/calendar.ts';
import { districts } from './samples/city/districts.ts';

interface Extras {
  id: string;
  ownerId: string;
  comment?: { authorId: string; text: string };
  views: {
    name: string;
    description: string;
    tags: string[];
    filter: Filter;
    comment?: Extras['comment'];
  }[];
}

/** What the demo accounts have made of each sample, by its file name. */
const EXTRAS = new Map<string, Extras>([
  ['synthetic-world-feed.json', { id: 'sample-world', ownerId: 'demo-manager', views: [] }],
  [
    'synthetic-tel-aviv-november.jsonl',
    {
      id: PLANTED_CHANGE.datasetId,
      ownerId: 'demo-editor',
      comment: {
        authorId: 'demo-manager',
        text: 'A demo comment: the saved views are a good place to start.',
      },
      views: [
        {
          name: 'Potholes',
          description: 'The hot spots on the map make the list for the repair crew.',
          tags: ['maintenance'],
          filter: { subtype: ['HAZARD_ON_ROAD_POT_HOLE'] },
          comment: {
            authorId: 'demo-editor',
            text: 'A demo comment: see how the reports rise after the rain on 10 and 18 November.',
          },
        },
        {
          name: PLANTED_CHANGE.street,
          description: `Queues are shorter and crashes are fewer from ${PLANTED_CHANGE.date}.`,
          tags: ['congestion', 'safety'],
          filter: { street: [PLANTED_CHANGE.street] },
        },
        {
          name: 'Morning accidents',
          description: 'Accidents from 07:00 to 10:00, Sunday to Thursday.',
          tags: ['safety'],
          filter: { type: ['accident'], hour: [7, 8, 9], weekday: [1, 2, 3, 4, 7] },
        },
      ],
    },
  ],
]);

export async function storeSamples(samples: (Omit<ImportedSample, 'data'> & { data: KeptData })[]) {
  for (const { fileName, data, ...sample } of samples) {
    const extras = EXTRAS.get(fileName);
    if (!extras) throw new Error(`The sample ${fileName} has no owner.`);
    const { id, ownerId, comment, views } = extras;
    // The demo accounts can be deleted before anyone opens a dataset.
    const owner = (await User.find(ownerId)) ?? (await User.orderBy('createdAt').firstOrFail());
    const dataset = await storeDataset(null, owner, { id, ...sample }, data);
    await addComment(dataset, comment);
    if (id === PLANTED_CHANGE.datasetId)
      await storeAreaSet(dataset, 'Districts (synthetic)', districts());
    for (const { name, filter, comment, ...notes } of views) {
      const view = await dataset.views().create({ name, filter, version: 1 });
      await annotate(view, notes);
      await addComment(view, comment);
    }
  }
}

async function addComment(topic: Annotated, comment: Extras['comment']) {
  if (comment && (await User.find(comment.authorId))) {
    await topic.comments().create({ ...comment, version: 1 });
  }
}
