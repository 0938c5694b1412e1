import { routes, type Topic } from '../contract/index.ts';
import { useRead, useWrite } from './use-route.ts';

export const useComments = ({ on, id }: Topic) => useRead(routes.listComments, { on, id });
export const useCreateComment = () => useWrite(routes.createComment);
export const useUpdateComment = () => useWrite(routes.updateComment);
export const useDeleteComment = () => useWrite(routes.deleteComment);
