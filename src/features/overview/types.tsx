import { subtypeName, typeName } from '../../analysis/engine/words.ts';
import { collect } from '../../collection/index.ts';
import { typeColour } from '../../ui/type-colours.ts';
import { BarList } from '../../explore/charts/bar-list.tsx';
import { ChartPanel } from '../../explore/charts/chart-panel.tsx';
import { choiceOf, choiceOfBoth } from '../../explore/filter/selection.ts';
import type { ScopedOverview } from '../../explore/use-overview.ts';
import { restNote, shortened } from './rankings.ts';
import classes from './overview.module.css';

const MOST_TYPES_ALONE = 6;

export function Types(props: ScopedOverview & { withSubtypes?: boolean }) {
  const { filter, withSubtypes } = props;
  const isChosen = ({ type }: { type: string }) => filter.type?.includes(type) ?? false;
  const types = withSubtypes ? props.types : shortened(props.types, MOST_TYPES_ALONE, isChosen);
  const bars = types.top.flatMap(({ type, count, subtypes }) => {
    const ofType = { type: typeName(type), colour: typeColour(type) };
    const { state, patch } = choiceOf(filter, 'type', type);
    return [
      // A subtype left over from another type would leave nothing to show.
      {
        ...ofType,
        key: type,
        label: typeName(type),
        count,
        nested: false,
        choice: { state, patch: { ...patch, subtype: undefined } },
      },
      ...(withSubtypes ? subtypes.top : []).map(({ subtype, count }) => ({
        ...ofType,
        key: JSON.stringify([type, subtype]),
        label: subtypeName(subtype),
        count,
        nested: true,
        choice: choiceOfBoth(filter, { type: [type], subtype: [subtype] }),
      })),
    ];
  });
  // A type stays in one column with its subtypes, so further columns would be empty.
  const longestType = 1 + Math.max(0, ...types.top.map(({ subtypes }) => subtypes.top.length));

  return (
    <ChartPanel
      title={withSubtypes ? 'Types and subtypes' : 'Types'}
      className={classes.narrow}
      tally={{
        headers: ['Kind', 'Type', 'Alerts'],
        rows: bars.map(({ label, type, nested, count, choice }) => ({
          cells: [nested ? label : `${label}, all`, type, count],
          choice,
        })),
      }}
      notes={[
        restNote(types.rest, 'type'),
        !!withSubtypes &&
          restNote(
            {
              entries: collect(types.top).sum('subtypes.rest.entries'),
              alerts: collect(types.top).sum('subtypes.rest.alerts'),
            },
            'subtype',
          ),
      ]}
    >
      <BarList
        bars={bars}
        columns={withSubtypes ? Math.ceil(bars.length / longestType) : undefined}
      />
    </ChartPanel>
  );
}
