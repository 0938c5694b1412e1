import { datasetChecks } from './dataset-checks.ts';
import type { Actor } from './grants.ts';
import { peopleChecks } from './people-checks.ts';
import type { Requirement } from './permissions.ts';
import { holds, type Verdict } from './verdict.ts';

const CHECKS = { ...datasetChecks, ...peopleChecks };

export type Action = keyof typeof CHECKS;

type RecordOf<A extends Action> =
  Parameters<(typeof CHECKS)[A]> extends [Actor, ...infer Rest] ? Rest : never;

/** A permission, any of several, or an action with the record that it is done to. */
export type Question = [Requirement] | { [A in Action]: [A, ...RecordOf<A>] }[Action];

const isAction = (asked: Requirement | Action): asked is Action =>
  typeof asked === 'string' && Object.hasOwn(CHECKS, asked);

/**
 * Answers "may they?". The API enforces the answer, and the screens show it.
 *
 * @example check(actor, 'audit.view')
 * @example check(actor, 'renameDataset', dataset)
 */
export function check(actor: Actor, ...[asked, record]: Question): Verdict {
  if (!isAction(asked)) return holds(actor, asked);
  // `Question` has already matched the record to its action.
  return CHECKS[asked](actor, record as never);
}
