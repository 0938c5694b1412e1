import { Text, UnstyledButton } from '@mantine/core';
import { formatCount } from '../../ui/format.ts';
import { Panel } from '../../ui/panel.tsx';
import { choiceOf } from '../../explore/filter/selection.ts';
import { useFilterActions } from '../../explore/filter/use-filter.ts';
import type { ScopedOverview } from '../../explore/use-overview.ts';
import classes from './overview.module.css';

export function TopAccidentReporter({ answers, filter }: ScopedOverview) {
  const { change } = useFilterActions();
  const top = answers.topAccidentReporter;

  if (!top) {
    return (
      <Panel title="Top accident reporter" className={classes.narrow}>
        <Text size="sm" c="dimmed">
          No named reporter has an accident among these alerts.
        </Text>
      </Panel>
    );
  }

  const { state, patch } = choiceOf(filter, 'reporter', top.number);
  return (
    <Panel title="Top accident reporter" className={classes.narrow}>
      <UnstyledButton
        className={classes.name}
        title={top.name}
        aria-pressed={state === 'chosen'}
        onClick={() => change(patch)}
      >
        <bdi>{top.name}</bdi>
      </UnstyledButton>
      <Text size="xs" c="dimmed">
        reported {formatCount(top.count, 'accident')}
      </Text>
    </Panel>
  );
}
