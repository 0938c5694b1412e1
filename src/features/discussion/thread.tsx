import { Stack, Text } from '@mantine/core';
import { useState } from 'react';
import {
  useCheck,
  useComments,
  useCreateComment,
  useDeleteComment,
  type Comment,
  type Topic,
} from '../../api/index.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { Loaded } from '../../ui/loaded.tsx';
import { quoted } from '../../ui/quoted.ts';
import { CommentForm } from './comment-form.tsx';
import { CommentItem } from './comment-item.tsx';
import classes from './discussion.module.css';

/** The comments on a dataset or on a view, and a form for the next. */
export function Thread({ topic }: { topic: Topic }) {
  const comments = useComments(topic);
  const mayComment = useCheck()('comments.create').state === 'allowed';
  const [deleting, setDeleting] = useState<Comment | null>(null);

  return (
    <Stack gap="md">
      <Loaded query={comments} what="the comments">
        {(found) =>
          found.length === 0 ? (
            <Text size="sm" c="dimmed">
              No comments yet.
            </Text>
          ) : (
            <ol className={classes.comments}>
              {found.map((comment) => (
                <CommentItem
                  key={comment.id}
                  comment={comment}
                  onDelete={() => setDeleting(comment)}
                />
              ))}
            </ol>
          )
        }
      </Loaded>
      {mayComment && <NewComment topic={topic} />}
      {deleting && <DeleteCommentDialog comment={deleting} onClose={() => setDeleting(null)} />}
    </Stack>
  );
}

function NewComment({ topic }: { topic: Topic }) {
  const [text, setText] = useState('');
  const create = useCreateComment();
  return (
    <CommentForm
      label="Add a comment"
      submitLabel="Comment"
      text={text}
      pending={create.isPending}
      error={create.error}
      onChange={(next) => {
        setText(next);
        create.reset();
      }}
      onSubmit={() => create.mutate({ ...topic, text }, { onSuccess: () => setText('') })}
    />
  );
}

function DeleteCommentDialog({ comment, onClose }: { comment: Comment; onClose: () => void }) {
  const remove = useDeleteComment();
  return (
    <ConfirmDialog
      title="Delete this comment?"
      confirmLabel="Delete"
      pending={remove.isPending}
      error={remove.error}
      onConfirm={() => remove.mutate({ id: comment.id }, { onSuccess: onClose })}
      onClose={onClose}
    >
      <bdi>{quoted(comment.text)}</bdi> will be gone for everyone.
    </ConfirmDialog>
  );
}
