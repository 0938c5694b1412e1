import type { FormatTime } from './audit-words.ts';
import type { Explanation } from './contract/index.ts';

type Source = Explanation['sources'][number];

const OBSTACLES = {
  'role-trashed': 'that role is in the trash',
  'user-inactive': 'this user is deactivated',
  'user-trashed': 'this user is in the trash',
};

/** Answers "why?" for one user and permission, with a sentence for each role concerned. */
export function describeExplanation(
  { granted, sources, otherRoles }: Explanation,
  formatTime: FormatTime,
): string[] {
  const describe = ({ name, state, assignedBy, expiresAt }: Source) => {
    const end = expiresAt && formatTime(expiresAt);
    if (state === 'expired') return `${name} granted it until ${end ?? ''}.`;
    if (state !== 'counts') return `${name} would grant it, but ${OBSTACLES[state]}.`;
    const by = assignedBy ? `, assigned by ${assignedBy.name}` : '';
    return `Through ${name}${by}, ${end ? `until ${end}` : 'with no expiry'}.`;
  };
  if (granted) return sources.filter(({ state }) => state === 'counts').map(describe);

  const roles = new Intl.ListFormat('en-GB', { type: 'disjunction' });
  const needed = roles.format(otherRoles.map(({ name }) => name));
  const sentences = [...sources.map(describe), ...(needed ? [`It comes with ${needed}.`] : [])];
  return sentences.length > 0 ? sentences : ['No role has this permission.'];
}
