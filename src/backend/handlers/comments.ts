import { check } from '../../access/index.ts';
import type { Comment as CommentReply, commentRoutes, Topic } from '../../api/contract/index.ts';
import { Comment, Dataset, SavedView } from '../models/index.ts';
import type { Caller } from '../requests/callers.ts';
import type { Handlers } from '../requests/handler.ts';
import { enforce, found, nextVersion } from '../problems.ts';

function present(comment: Comment): CommentReply {
  return { ...comment.getAttributes(), author: comment.related('author') };
}

/** A dataset in the trash takes its views and their discussions with it. */
async function stillThere(topic: Dataset | SavedView | null, noun: string) {
  if (topic instanceof SavedView) found(await topic.dataset().get(), noun);
  return found(topic, noun);
}

async function findTopic({ on, id }: Topic) {
  if (on === 'dataset') return await stillThere(await Dataset.find(id), 'dataset');
  return await stillThere(await SavedView.find(id), 'saved view');
}

async function findToChange(id: string, caller: Caller): Promise<Comment> {
  const comment = found(await Comment.with('author', 'commentable').find(id), 'comment');
  await stillThere(comment.related('commentable'), 'comment');
  enforce(check(caller, 'changeComment', comment));
  return comment;
}

export const commentHandlers: Handlers<typeof commentRoutes> = {
  async listComments(input) {
    const topic = await findTopic(input);
    return [...(await topic.comments().with('author').orderBy('createdAt').get())].map(present);
  },

  async createComment({ text, ...input }, caller) {
    const topic = await findTopic(input);
    const comment = await topic.comments().create({ text, authorId: caller.id, version: 1 });
    return present(await comment.load('author'));
  },

  async updateComment({ id, version, text }, caller) {
    const comment = await findToChange(id, caller);
    return present(
      await comment.update({ text, version: nextVersion(comment, version, 'comment') }),
    );
  },

  async deleteComment({ id }, caller) {
    const comment = await findToChange(id, caller);
    await comment.delete();
  },
};
