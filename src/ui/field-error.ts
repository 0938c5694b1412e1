import { messageOf } from './message-of.ts';

function fieldErrorsOf(error: unknown): [path: string, message: string][] {
  const named = error instanceof Error && 'fieldErrors' in error && error.fieldErrors;
  return named ? Object.entries(named) : [];
}

const concerns = (path: string, field: string) => path.split('.')[0] === field;

/** What a refused write says of one field, or of an item in it. */
export const fieldError = (error: unknown, field: string): string | undefined =>
  fieldErrorsOf(error).find(([path]) => concerns(path, field))?.[1];

/** Why a write failed, unless one of the form's fields already says so. */
export const formError = (error: unknown, fields: string[]): string | undefined =>
  error == null || fields.some((field) => fieldError(error, field)) ? undefined : messageOf(error);
