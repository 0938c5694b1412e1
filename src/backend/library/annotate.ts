import { Tag, type Annotated, type SavedView } from '../models/index.ts';

export interface Notes {
  description: string;
  tags: string[];
}

/** Needs `description` and `tags` loaded. */
export function notesOf(record: Annotated): Notes {
  // Both have these relations, but a generic method cannot be called on their union.
  const annotated = record as SavedView;
  return {
    description: annotated.related('description')?.text ?? '',
    tags: [...annotated.related('tags').pluck('name')],
  };
}

/** Sets those of the description and the tags that are given. */
export async function annotate(record: Annotated, { description, tags }: Partial<Notes>) {
  if (description !== undefined) {
    await record.description().delete();
    if (description) await record.description().create({ text: description });
  }
  if (tags !== undefined) {
    const known = [...(await Tag.whereIn('name', tags).get())];
    const unknown = [...new Set(tags)].filter((tag) => !known.some(({ name }) => name === tag));
    const created = await Tag.createMany(unknown.map((name) => ({ name })));
    const { detached } = await record.tags().sync([...known, ...created]);
    await Tag.whereIn('id', detached.map(String))
      .whereDoesntHave('datasets', (datasets) => datasets.withTrashed())
      .whereDoesntHave('views')
      .delete();
  }
}

/** Deletes a dataset or a view permanently, with its description, its tags and its comments. */
export async function deleteAnnotated(record: Annotated) {
  await annotate(record, { description: '', tags: [] });
  await record.comments().delete();
  await record.forceDelete();
}
