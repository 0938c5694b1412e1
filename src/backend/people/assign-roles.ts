import { check, hasExpired, type Expiry } from '../../access/index.ts';
import type { RoleChoice } from '../../api/contract/index.ts';
import { Role, type User } from '../models/index.ts';
import { audit } from '../audit-log.ts';
import type { Caller } from '../requests/callers.ts';
import { enforce, invalid } from '../problems.ts';

const snapshot = (role: Role, expiresAt: Expiry) => ({
  role: role.name,
  expiresAt: expiresAt ?? 'never',
});

/**
 * Makes these the user's roles. An assignment that stays as it is keeps its assigner, and is no
 * grant by the caller. Those of roles in the trash are left alone.
 */
export async function assignRoles(caller: Caller, user: User, choices: RoleChoice[]) {
  const held = [...(await user.roles().get())];

  for (const [place, choice] of choices.entries()) {
    const expiresAt = choice.expiresAt && new Date(choice.expiresAt).toISOString();
    const previous = held.find(({ id }) => id === choice.id)?.pivot;
    const role = await Role.with('permissions').find(choice.id);
    if (!role) throw invalid(`roles.${place}.id`, 'Choose a role that exists');
    if (previous?.expiresAt === expiresAt) continue;
    if (hasExpired(expiresAt))
      throw invalid(`roles.${place}.expiresAt`, 'Choose a time in the future');
    enforce(check(caller, 'assignRole', { permissions: role.permissionNames(), expiresAt }));

    const assignedAt = new Date().toISOString();
    await user.roles().attach(role.id, { expiresAt, assignedById: caller.id, assignedAt });
    await audit(caller, previous ? 'assignment.updated' : 'assignment.created', user, {
      before: previous && snapshot(role, previous.expiresAt),
      after: snapshot(role, expiresAt),
      context: ['role'],
    });
  }

  for (const role of held.filter(({ id }) => !choices.some((choice) => choice.id === id))) {
    await user.roles().detach(role.id);
    await audit(caller, 'assignment.deleted', user, {
      before: snapshot(role, role.pivot.expiresAt),
    });
  }
}
