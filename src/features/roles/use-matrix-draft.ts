import { useState } from 'react';
import { PERMISSIONS, type Permission } from '../../access/index.ts';
import type { Role } from '../../api/index.ts';

interface Cell {
  roleId: string;
  permission: Permission;
  granted: boolean;
}

/**
 * Unsaved ticks, laid over the roles as they are now. Keeping cells and not whole roles means that
 * a change made elsewhere meanwhile shows in the matrix and the preview, and is not saved over.
 */
export function useMatrixDraft(roles: Role[]) {
  const [cells, setCells] = useState<Cell[]>([]);

  const isAt = (role: Role, permission: Permission) => (cell: Cell) =>
    cell.roleId === role.id && cell.permission === permission;
  const has = (role: Role, permission: Permission) =>
    cells.findLast(isAt(role, permission))?.granted ?? role.permissions.includes(permission);
  const isChanged = (role: Role, permission: Permission) =>
    has(role, permission) !== role.permissions.includes(permission);

  return {
    has,
    isChanged,
    toggle: (role: Role, permission: Permission) => {
      const others = cells.filter((cell) => !isAt(role, permission)(cell));
      const flipped = { roleId: role.id, permission, granted: !has(role, permission) };
      setCells(isChanged(role, permission) ? others : [...others, flipped]);
    },
    discard: () => setCells([]),
    changes: roles
      .filter((role) => PERMISSIONS.some((permission) => isChanged(role, permission)))
      .map((role) => ({
        id: role.id,
        version: role.version,
        permissions: PERMISSIONS.filter((permission) => has(role, permission)),
      })),
  };
}

export type MatrixDraft = ReturnType<typeof useMatrixDraft>;
