import * as z from 'zod/mini';
import { byId, commentText, id, named, time, version } from './fields.ts';
import { noReply, route } from './route.ts';

const comment = z.object({
  id,
  version,
  text: z.string(),
  /** Both are `null` once the author has been deleted permanently. */
  authorId: z.nullable(id),
  author: z.nullable(named),
  createdAt: time,
  updatedAt: time,
});

/** What a discussion is about. */
const topic = z.object({ on: z.enum(['dataset', 'view']), id });

export const commentRoutes = {
  listComments: route('GET /comments', {
    needs: 'datasets.view',
    input: topic,
    reply: z.array(comment),
  }),
  createComment: route('POST /comments', {
    needs: 'comments.create',
    input: z.extend(topic, { text: commentText }),
    reply: comment,
    status: 201,
  }),
  updateComment: route('PATCH /comments/:id', {
    needs: 'comments.create',
    input: z.object({ id, version, text: commentText }),
    reply: comment,
  }),
  deleteComment: route('DELETE /comments/:id', {
    needs: 'comments.create',
    input: byId,
    reply: noReply,
  }),
};

export type Comment = z.output<typeof comment>;
export type Topic = z.output<typeof topic>;
