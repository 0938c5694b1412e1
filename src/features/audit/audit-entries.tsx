import { Text } from '@mantine/core';
import {
  AUDIT_ACTIONS,
  describeChange,
  useOwnZone,
  type AuditChange,
  type AuditEntry,
} from '../../api/index.ts';
import { formatList, formatMoment } from '../../ui/format.ts';
import classes from './audit.module.css';

export function AuditEntries({ entries }: { entries: AuditEntry[] }) {
  const zone = useOwnZone();
  return (
    <ol aria-label="Entries" className={classes.entries}>
      {entries.map(({ id, at, actor, action, target, changes, reason }) => (
        <li key={id} className={classes.entry}>
          <Text component="time" dateTime={at} size="sm" c="dimmed">
            {formatMoment(at, zone)}
          </Text>
          <Text size="sm" fw={580}>
            <bdi>{actor?.name ?? (action === 'session.refused' ? 'Someone' : 'Milepost')}</bdi>
          </Text>
          <div>
            <Text size="sm" c={reason ? 'red' : undefined}>
              {AUDIT_ACTIONS[action]}
            </Text>
            <Text size="xs" c="dimmed">
              <bdi>{target?.name}</bdi>
            </Text>
          </div>
          <div>
            {reason && <Text size="xs">{reason}</Text>}
            {action === 'request.refused' && (
              <Text size="xs" c="dimmed">
                {target?.id}
              </Text>
            )}
            {changes.map((change) => (
              <Change key={change.field} {...change} />
            ))}
          </div>
        </li>
      ))}
    </ol>
  );
}

function Change(change: AuditChange) {
  const zone = useOwnZone();
  const { label, before, after, added, removed } = describeChange(change, (time) =>
    formatMoment(time, zone),
  );
  const differences = [
    added.length > 0 && `added ${formatList(added)}`,
    removed.length > 0 && `removed ${formatList(removed)}`,
  ].filter(Boolean);
  return (
    <Text size="xs" lh={1.6}>
      <Text component="span" inherit c="dimmed">
        {label}:
      </Text>{' '}
      {differences.length > 0 ? (
        <bdi>{differences.join('; ')}</bdi>
      ) : (
        <>
          {change.before !== null && before !== after && (
            <>
              was <bdi>{before}</bdi>, now{' '}
            </>
          )}
          <bdi>{after}</bdi>
        </>
      )}
    </Text>
  );
}
