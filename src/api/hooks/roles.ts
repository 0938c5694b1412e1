import { routes, type InputOf } from '../contract/index.ts';
import { useRead, useWrite } from './use-route.ts';

export const useRoles = (query: InputOf<typeof routes.listRoles> = {}) =>
  useRead(routes.listRoles, query);
export const useCreateRole = () => useWrite(routes.createRole);
export const useUpdateRole = () => useWrite(routes.updateRole);
export const useSaveRoleMatrix = () => useWrite(routes.saveRoleMatrix);
export const useTrashRole = () => useWrite(routes.trashRole);
export const useRestoreRole = () => useWrite(routes.restoreRole);
export const usePurgeRole = () => useWrite(routes.purgeRole);
