import type { ModelClass } from './types.ts';

function words({ modelName }: ModelClass): string[] {
  return modelName.split(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/);
}

/** `SavedView` gives `savedViewId`. */
export function foreignKeyOf(model: ModelClass): string {
  const [first = '', ...rest] = words(model);
  return `${first.toLowerCase()}${rest.join('')}Id`;
}

/** `User` and `Role` give `role_user`; `SavedView` and `Tag` give `saved_view_tag`. */
export function pivotTableOf(...models: ModelClass[]): string {
  return models
    .map((model) => words(model).join('_').toLowerCase())
    .sort()
    .join('_');
}

/** `commentable` gives the columns `commentableType` and `commentableId`. */
export function morphColumnsOf(name: string): { type: string; id: string } {
  if (!name || typeof name !== 'string') {
    throw new TypeError('A polymorphic relation needs a name, such as "commentable".');
  }
  return { type: `${name}Type`, id: `${name}Id` };
}
