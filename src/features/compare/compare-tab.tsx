import { Alert, Button, Paper, Stack } from '@mantine/core';
import { IconArrowsDiff } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import type { CompareQuery } from '../../analysis/compare/compare.ts';
import { useDataset, useSamples } from '../../api/index.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { EmptyState } from '../../ui/states.tsx';
import { Outdated } from '../../ui/outdated.tsx';
import { useAnswer, useExploration, useScope } from '../../explore/exploration.ts';
import { CompareForm } from './compare-form.tsx';
import {
  controlIn,
  problemWithPeriods,
  splitAt,
  useChoices,
  writePeriod,
} from './comparison-url.ts';
import { Result } from './result.tsx';
import { placeOf } from './words.ts';

export function CompareTab() {
  const scope = useScope();
  const { areaSets } = useExploration();
  const choices = useChoices();
  const { measure, periods, control } = choices;
  if (!placeOf(scope.filter, areaSets)) return <NoPlace />;

  const problem = problemWithPeriods(periods);
  return (
    <Stack gap="sm">
      <CompareForm {...choices} />
      {problem ? (
        <Alert color="red">{problem}</Alert>
      ) : (
        <Comparison query={{ ...scope, measure, periods, control: controlIn(control) }} />
      )}
    </Stack>
  );
}

function Comparison({ query }: { query: CompareQuery }) {
  const answer = useAnswer('compare', query, async (explorer, asked) => ({
    query: asked,
    result: await explorer.compare(asked),
  }));
  return (
    <Outdated when={answer.isPlaceholderData}>
      <Loaded query={answer} what="the comparison">
        {(data) => <Result {...data} />}
      </Loaded>
    </Outdated>
  );
}

function NoPlace() {
  const change = useSamples().data?.find((sample) => sample.change)?.change;
  return (
    <Paper withBorder>
      <EmptyState
        title="Did it change?"
        icon={IconArrowsDiff}
        action={change && <Example {...change} />}
      >
        Choose a street, a city or an area in the filter above. Milepost then compares its alerts,
        crashes or queues in two periods, allowing for what changed everywhere else.
      </EmptyState>
    </Paper>
  );
}

/** Offered for as long as the sample is in the library. */
function Example({ datasetId, street, day }: { datasetId: string; street: string; day: string }) {
  const days = useDataset(datasetId).data?.outline?.days;
  if (!days) return null;
  const { before, after } = splitAt(days, day);
  const search = {
    street,
    measure: 'queue',
    before: writePeriod(before),
    after: writePeriod(after),
  };
  return (
    <Button
      variant="light"
      renderRoot={(props) => (
        <Link {...props} to="/datasets/$datasetId/compare" params={{ datasetId }} search={search} />
      )}
    >
      See an example: {street} in the sample
    </Button>
  );
}
