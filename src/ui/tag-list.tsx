import { Badge } from '@mantine/core';

const LOOK = { color: 'gray', size: 'sm', fz: 11, maw: '100%' } as const;

/** A badge for each tag, in the flow of its parent. With `onPick` they are buttons. */
export function TagList({ tags, onPick }: { tags: string[]; onPick?: (tag: string) => void }) {
  return tags.map((tag) =>
    onPick ? (
      <Badge
        key={tag}
        {...LOOK}
        component="button"
        type="button"
        aria-label={`Show all tagged ${tag}`}
        className="mantine-focus-auto"
        style={{ cursor: 'pointer' }}
        onClick={() => onPick(tag)}
      >
        <bdi>{tag}</bdi>
      </Badge>
    ) : (
      <Badge key={tag} {...LOOK} component="span">
        <bdi>{tag}</bdi>
      </Badge>
    ),
  );
}
