import { check } from '../../access/index.ts';
import type { SavedView as ViewReply, viewRoutes } from '../../api/contract/index.ts';
import { audit, type Snapshot } from '../audit-log.ts';
import { annotate, deleteAnnotated, notesOf } from '../library/annotate.ts';
import { Dataset, SavedView } from '../models/index.ts';
import { enforce, found, nextVersion, refuseUnknownZone } from '../problems.ts';
import type { Caller } from '../requests/callers.ts';
import type { Handlers } from '../requests/handler.ts';
import { compareNames } from '../text.ts';

const DETAILS = ['description', 'tags', 'comments'] as const;

function present(view: SavedView): ViewReply {
  return {
    ...view.getAttributes(),
    ...notesOf(view),
    commentCount: view.related('comments').count(),
  };
}

/** The log names a filter's dimensions and the parameters, but no values: whoever reads it may have no right to the data. */
function snapshot(view: SavedView): Snapshot {
  return {
    dataset: view.related('dataset')?.name ?? null,
    name: view.name,
    ...notesOf(view),
    filter: Object.keys(view.filter),
    timeZone: view.zone ?? null,
    tab: view.tab ?? null,
    parameters: Object.keys(view.params ?? {}),
  };
}

async function findToChange(id: string, caller: Caller): Promise<SavedView> {
  const view = found(await SavedView.with('dataset', ...DETAILS).find(id), 'saved view');
  enforce(check(caller, 'changeViews', found(view.related('dataset'), 'saved view')));
  return view;
}

export const viewHandlers: Handlers<typeof viewRoutes> = {
  listViews: async ({ datasetId }) => {
    const dataset = found(await Dataset.find(datasetId), 'dataset');
    return [
      ...(await dataset
        .views()
        .with(...DETAILS)
        .get()),
    ]
      .map(present)
      .sort(compareNames);
  },

  async createView({ datasetId, name, filter, zone, tab, params, ...notes }, caller) {
    const dataset = found(await Dataset.find(datasetId), 'dataset');
    enforce(check(caller, 'changeViews', dataset));
    refuseUnknownZone('zone', zone);
    const view = await dataset.views().create({ name, filter, zone, tab, params, version: 1 });
    await annotate(view, notes);
    await view.load('dataset', ...DETAILS);
    await audit(caller, 'view.created', view, { after: snapshot(view) });
    return present(view);
  },

  async updateView({ id, version, description, tags, ...changes }, caller) {
    const view = await findToChange(id, caller);
    refuseUnknownZone('zone', changes.zone);
    const before = snapshot(view);
    await view.update({ ...changes, version: nextVersion(view, version, 'saved view') });
    await annotate(view, { description, tags });
    await view.load(...DETAILS);
    const context = [
      ...(changes.filter ? ['filter'] : []),
      ...(Object.keys(changes.params ?? {}).length > 0 ? ['parameters'] : []),
    ];
    await audit(caller, 'view.updated', view, { before, after: snapshot(view), context });
    return present(view);
  },

  async deleteView({ id }, caller) {
    const view = await findToChange(id, caller);
    await audit(caller, 'view.deleted', view, { before: snapshot(view) });
    await deleteAnnotated(view);
  },
};
