import { routes, type AuditQuery } from '../contract/index.ts';
import { useRead, useSearch, useWrite } from './use-route.ts';

export const useAuditLog = (query: AuditQuery = {}) => useSearch(routes.listAuditEntries, query);
export const useAuditActors = () => useRead(routes.listAuditActors, {});

export const useBackUp = () => useWrite(routes.backUp);
export const useRestoreBackup = () => useWrite(routes.restoreBackup);
export const useResetWorkspace = () => useWrite(routes.resetWorkspace);
