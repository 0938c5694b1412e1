import { Group, Text } from '@mantine/core';
import { useRef, useState } from 'react';
import { useCheck, useOwnZone, useUpdateComment, type Comment } from '../../api/index.ts';
import { ConflictNotice } from '../../ui/conflict-notice.tsx';
import { formatMoment } from '../../ui/format.ts';
import { useEdit } from '../../ui/use-edit.ts';
import { CommentForm } from './comment-form.tsx';
import classes from './discussion.module.css';
import { EditAndDelete } from './edit-and-delete.tsx';

export function CommentItem({ comment, onDelete }: { comment: Comment; onDelete: () => void }) {
  const { author, text, createdAt, version } = comment;
  const zone = useOwnZone();
  const mayChange = useCheck()('changeComment', comment);
  const [editing, setEditing] = useState(false);

  // The form takes the keyboard's focus with it when it goes, unless the focus moves on first.
  const item = useRef<HTMLLIElement>(null);
  const stopEditing = () => {
    item.current?.focus({ preventScroll: true });
    setEditing(false);
  };

  return (
    <li ref={item} tabIndex={-1} style={{ outline: 0 }}>
      <Group justify="space-between" wrap="nowrap" gap="xs" mih={28}>
        <Group gap="0 8px" align="baseline" miw={0}>
          <Text size="sm" fw={600} truncate>
            <bdi>{author?.name ?? 'A deleted user'}</bdi>
          </Text>
          <Text size="xs" c="dimmed">
            <time dateTime={createdAt}>{formatMoment(createdAt, zone)}</time>
            {version > 1 && ', edited'}
          </Text>
        </Group>
        <EditAndDelete
          what="comment"
          verdict={mayChange}
          onEdit={() => setEditing(true)}
          onDelete={onDelete}
        />
      </Group>
      {editing ? (
        <EditComment comment={comment} onClose={stopEditing} />
      ) : (
        <Text size="sm" className={classes.text}>
          <bdi>{text}</bdi>
        </Text>
      )}
    </li>
  );
}

function EditComment({ comment, onClose }: { comment: Comment; onClose: () => void }) {
  const update = useUpdateComment();
  const { values, change, conflict, error, pending, submit } = useEdit<{ text: string }>(
    comment,
    async ({ text, version }) => {
      if (text !== undefined) await update.mutateAsync({ id: comment.id, version, text });
      onClose();
    },
  );
  return (
    <CommentForm
      label="Your comment"
      submitLabel="Save"
      text={values.text}
      pending={pending}
      error={error}
      notice={
        conflict && (
          <ConflictNotice changes={[{ label: 'The comment', now: conflict.after.text }]} />
        )
      }
      onChange={(text) => change({ text })}
      onSubmit={submit}
      onCancel={onClose}
    />
  );
}
