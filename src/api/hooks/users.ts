import { routes, type InputOf } from '../contract/index.ts';
import { useRead, useSearch, useWrite } from './use-route.ts';

export const useUsers = (query: InputOf<typeof routes.listUsers> = {}) =>
  useSearch(routes.listUsers, query);
export const useUser = (id: string) => useRead(routes.getUser, { id });
export const useUserAccess = (id: string) => useRead(routes.getUserAccess, { id });
export const useCreateUser = () => useWrite(routes.createUser);
export const useUpdateUser = () => useWrite(routes.updateUser);
export const useTrashUser = () => useWrite(routes.trashUser);
export const useRestoreUser = () => useWrite(routes.restoreUser);
export const usePurgeUser = () => useWrite(routes.purgeUser);
export const useCreateLink = () => useWrite(routes.createLink);

export const useTeams = () => useRead(routes.listTeams, {});
export const useCreateTeam = () => useWrite(routes.createTeam);
export const useRenameTeam = () => useWrite(routes.renameTeam);
export const useDeleteTeam = () => useWrite(routes.deleteTeam);
