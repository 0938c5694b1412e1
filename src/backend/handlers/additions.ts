import { check } from '../../access/index.ts';
import { sourceOf, type Segment } from '../../analysis/dataset/segments.ts';
import { sum } from '../../analysis/engine/columns/tally.ts';
import { openReporters } from '../../analysis/engine/stored/columns-part.ts';
import { countAlerts } from '../../analysis/engine/stored/open-alerts.ts';
import type { SegmentInfo, Source } from '../../analysis/engine/stored/segment.ts';
import { segmentRoutes, type AuditAction, type Route } from '../../api/contract/index.ts';
import { audit, type Snapshot } from '../audit-log.ts';
import { canBeUndone, keepAddition, storeAddition } from '../data/add-segments.ts';
import {
  factsOf,
  findContents,
  forgetAdditions,
  removeContents,
  removeSegments,
  reporterBytesOf,
} from '../data/contents.ts';
import { findSource, openDataset } from '../data/open-contents.ts';
import { keepData } from '../data/store-contents.ts';
import { datasetSnapshot, findDataset, presentDataset } from '../library/present-dataset.ts';
import { Dataset } from '../models/index.ts';
import { conflict, enforce, found, invalid, ProblemError } from '../problems.ts';
import type { Caller } from '../requests/callers.ts';
import type { Handlers, Stage } from '../requests/handler.ts';

const mayChange = (caller: Caller, dataset: Dataset) =>
  enforce(check(caller, 'replaceData', dataset));

/** Changes a dataset in a transaction, and writes what that did to the log. */
function change(
  id: string,
  { transact }: Stage<Route>,
  action: AuditAction,
  work: (dataset: Dataset, caller: Caller) => Promise<void>,
  more?: Snapshot,
) {
  return transact(async (caller) => {
    const dataset = await findDataset(id);
    mayChange(caller, dataset);
    const before = datasetSnapshot(dataset);
    await work(dataset, caller);
    await audit(caller, action, dataset, {
      before: { ...before, ...more },
      after: datasetSnapshot(dataset),
      context: ['alertCount'],
    });
    return presentDataset(dataset);
  });
}

/** For a change that has counted all the dataset's alerts, and so holds only if nothing was added since. */
function refuseChanged(dataset: Dataset, before: Dataset): void {
  if (dataset.revision !== before.revision) throw conflict('dataset');
}

export const additionHandlers: Handlers<
  Pick<typeof segmentRoutes, 'addToDataset' | 'undoAddition' | 'removeDays'>
> = {
  addToDataset: {
    async inStages({ id, ...addition }, stage) {
      const contents = await stage.transact(async (caller) => {
        const dataset = await findDataset(id);
        mayChange(caller, dataset);
        return findContents(dataset);
      });
      const kept = await keepAddition(addition, contents, stage.host);
      return change(id, stage, 'dataset.files-added', (dataset, caller) =>
        storeAddition(caller, dataset, kept),
      );
    },
  },

  undoAddition: {
    async inStages({ id, additionId }, stage) {
      const { before, addition, contents, open } = await stage.transact(async (caller) => {
        const before = await findDataset(id);
        mayChange(caller, before);
        const present = await findContents(before);
        const addition = found(
          present.additions.find((each) => each.id === additionId),
          'addition',
        );
        if (!canBeUndone(addition, present))
          throw new ProblemError(
            'conflict',
            'More files have been added since, to the same days. Undo those first.',
          );
        const contents = await findContents(before, addition);
        return { before, addition, contents, open: await findSource(contents) };
      });
      const alertCount = await countAlerts(await open(stage.host));
      const wholeParts = await Promise.all(
        Object.values(contents.whole?.stored ?? {}).map((part) => stage.host.openPart(part)),
      );
      const segments = contents.segments.map((each) =>
        each.isWhole ? { ...each, bytes: sum(wholeParts.map(({ size }) => size)) } : each,
      );
      return change(id, stage, 'dataset.addition-undone', async (dataset) => {
        refuseChanged(dataset, before);
        await removeSegments(dataset, addition.added);
        await addition.delete();
        await dataset.update(
          factsOf(segments, alertCount, contents.whole ? 0 : reporterBytesOf(contents)),
        );
      });
    },
  },

  removeDays: {
    async inStages({ id, from, to }, stage) {
      const { host } = stage;
      const { dataset: before, contents, source } = await openDataset(id, stage, mayChange);
      const isRemoved = ({ day }: Pick<SegmentInfo, 'day'>) =>
        day !== null && day >= from && day <= to;
      const split = contents.whole && (await splitIntoDays(source));
      if (!(split ?? contents.segments).some(isRemoved))
        throw invalid('from', 'The dataset has no snapshots on those days');

      const { reporters } = source;
      const left = split?.filter((each) => !isRemoved(each));
      const rest = contents.segments.filter((each) => !isRemoved(each));
      const alertCount = await countAlerts(
        left ? sourceOf({ segments: left, reporters }) : { ...source, segments: rest },
      );
      const data = left && (await keepData({ segments: left, reporters }, host));
      const remove = async (dataset: Dataset) => {
        refuseChanged(dataset, before);
        if (data) {
          await removeContents(dataset);
          await data.store(dataset);
        } else {
          // Undoing an addition could bring the days back.
          await forgetAdditions(dataset, contents.additions);
          await removeSegments(
            dataset,
            contents.segments.filter(isRemoved).map((each) => each.id),
          );
        }
        await dataset.update({
          ...(data?.facts ?? factsOf(rest, alertCount, reporterBytesOf(contents))),
          alertCount,
        });
      };
      return change(id, stage, 'dataset.days-removed', remove, { days: `${from} to ${to}` });
    },
  },
};

async function splitIntoDays(source: Source & { reporters: Blob }): Promise<Segment[]> {
  const { splitWhole } = await import('../../analysis/dataset/whole-dataset.ts');
  return splitWhole(source, await openReporters(source.reporters));
}
