import { PERMISSION_INFO, PERMISSIONS } from '../access/index.ts';
import type { AuditChange } from './contract/index.ts';

export type FormatTime = (iso: string) => string;

const FIELD_LABELS = new Map([
  ['email', 'E-mail'],
  ['alertCount', 'Alerts'],
  ['fileCount', 'Files'],
  ['expiresAt', 'Expiry'],
  ['timeZone', 'Time zone'],
  ['trashed', 'In the trash'],
]);

/** An audit entry's change as a label, with the values before and after in words. */
export function describeChange({ field, before, after }: AuditChange, formatTime: FormatTime) {
  const inWords = (value: AuditChange['before']): string => {
    if (value === null || value === '') return 'none';
    if (typeof value === 'boolean') return value ? 'yes' : 'no';
    if (typeof value === 'number') return value.toLocaleString('en');
    if (Array.isArray(value)) return value.map(inWords).join(', ') || 'none';
    if (field === 'expiresAt') return value === 'never' ? value : formatTime(value);
    const permission = field === 'permissions' && PERMISSIONS.find((known) => known === value);
    return permission ? PERMISSION_INFO[permission].label : value;
  };
  const onlyIn = (these: AuditChange['before'], those: AuditChange['before']) =>
    Array.isArray(these)
      ? these.filter((item) => !(Array.isArray(those) && those.includes(item))).map(inWords)
      : [];

  return {
    label: FIELD_LABELS.get(field) ?? field.charAt(0).toUpperCase() + field.slice(1),
    before: inWords(before),
    after: inWords(after),
    /** For a list: what came, and what went. */
    added: onlyIn(after, before),
    removed: onlyIn(before, after),
  };
}
