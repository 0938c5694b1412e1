import { routes } from '../contract/index.ts';
import { useRead, useWrite } from './use-route.ts';

export const useViews = (datasetId: string) => useRead(routes.listViews, { datasetId });
export const useCreateView = () => useWrite(routes.createView);
export const useUpdateView = () => useWrite(routes.updateView);
export const useDeleteView = () => useWrite(routes.deleteView);
