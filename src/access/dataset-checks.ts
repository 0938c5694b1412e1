import type { Actor } from './grants.ts';
import type { Permission } from './permissions.ts';
import { allOf, ALLOWED, disabled, holds, type Verdict } from './verdict.ts';

export const EDIT_DATASETS: Permission[] = ['datasets.update', 'datasets.update-any'];
export const DELETE_DATASETS: Permission[] = ['datasets.delete', 'datasets.delete-any'];

export interface Owned {
  ownerId: string;
}

function onDataset(action: 'update' | 'delete', words: string) {
  return (actor: Actor, { ownerId }: Owned): Verdict =>
    allOf(
      holds(actor, action === 'update' ? EDIT_DATASETS : DELETE_DATASETS),
      ownerId === actor.id || holds(actor, `datasets.${action}-any`).state === 'allowed'
        ? ALLOWED
        : disabled(`Only its owner can ${words} this dataset`, [`datasets.${action}-any`]),
    );
}

/** For actions that would put reporters' names in the actor's hands. */
const withNames = (actor: Actor, verdict: Verdict) =>
  allOf(verdict, holds(actor, 'reporters.view'));

export const datasetChecks = {
  renameDataset: onDataset('update', 'rename'),
  /** Its description and tags. */
  editDataset: onDataset('update', 'edit'),
  /** Saving, editing and deleting the views of a dataset. */
  changeViews: onDataset('update', 'change the saved views of'),
  changeAreas: onDataset('update', 'change the areas of'),
  /** Moving to the trash, and deleting permanently. */
  deleteDataset: onDataset('delete', 'delete'),
  restoreDataset: onDataset('delete', 'restore'),

  /** Adding files, and reading them again. */
  replaceData: (actor: Actor, dataset: Owned) =>
    withNames(actor, onDataset('update', 'change the files of')(actor, dataset)),

  changeComment: (actor: Actor, { authorId }: { authorId: string | null }) =>
    allOf(
      holds(actor, 'comments.create'),
      authorId === actor.id ? ALLOWED : disabled('Only its author can change this comment'),
    ),

  downloadSample: (actor: Actor) => withNames(actor, holds(actor, 'datasets.export')),
  backUp: (actor: Actor) => withNames(actor, holds(actor, 'workspace.manage')),
};
