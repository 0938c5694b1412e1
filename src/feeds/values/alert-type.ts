/** Waze's names for types that have a plainer one, without spaces or underscores. */
const RENAMED = new Map([
  ['weatherhazard', 'hazard'],
  ['policeman', 'police'],
  ['roadclosed', 'closed'],
]);

export function normalType(text: string | undefined): string | undefined {
  const type = text?.toLowerCase();
  return type && (RENAMED.get(type.replace(/[\s_-]/g, '')) ?? type);
}

export function normalSubtype(text: string | undefined): string | undefined {
  const subtype = text?.toUpperCase();
  return subtype === 'NO_SUBTYPE' ? undefined : subtype;
}
