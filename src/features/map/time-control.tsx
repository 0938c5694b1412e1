import { ActionIcon, Group, NativeSelect, Slider, Text } from '@mantine/core';
import { IconPlayerPauseFilled, IconPlayerPlayFilled } from '@tabler/icons-react';
import { useEffect, useEffectEvent, useState } from 'react';
import classes from '../../explore/map/map.module.css';
import type { TimeSteps } from './use-time-steps.ts';

const MILLISECONDS_PER_STEP = 600;
/** Thousands of snapshots would take too long at that pace. */
const MILLISECONDS_PER_SNAPSHOT = 200;

/** Steps or plays through time. `isBusy` holds the next step until the map has drawn this one. */
export function TimeControl({ steps, isBusy }: { steps: TimeSteps; isBusy: boolean }) {
  const { units, unit, setUnit, count, index, setIndex, name } = steps;
  const [wantsToPlay, setPlaying] = useState(false);
  const isPlaying = wantsToPlay && count > 1;

  const advance = useEffectEvent(() => setIndex((index + 1) % count));
  useEffect(() => {
    if (!isPlaying || isBusy) return;
    const pause = unit === 'snapshots' ? MILLISECONDS_PER_SNAPSHOT : MILLISECONDS_PER_STEP;
    const timer = setTimeout(advance, pause);
    return () => clearTimeout(timer);
  }, [isPlaying, isBusy, unit, index]);

  const [first] = units;
  if (!first) return null;
  const Glyph = isPlaying ? IconPlayerPauseFilled : IconPlayerPlayFilled;
  return (
    <Group role="group" aria-label="Time" gap="xs" className={`${classes.time} screen-only`}>
      <ActionIcon
        variant="light"
        size={30}
        aria-label={isPlaying ? 'Pause' : 'Play'}
        onClick={() => {
          if (unit === '') setUnit(first.value);
          setPlaying(!isPlaying);
        }}
      >
        <Glyph size={14} aria-hidden />
      </ActionIcon>
      <NativeSelect
        size="xs"
        aria-label="Step through"
        data={[{ value: '', label: 'All at once' }, ...units]}
        value={unit}
        onChange={({ currentTarget }) => {
          setPlaying(false);
          setUnit(currentTarget.value as TimeSteps['unit']);
        }}
      />
      {count > 0 && (
        <>
          <Text size="xs" fw={600} className={classes.step}>
            {name}
          </Text>
          <Slider
            flex="1 1 10rem"
            size="sm"
            max={count - 1}
            label={null}
            thumbLabel="Time shown"
            thumbProps={{ 'aria-valuetext': name }}
            value={index}
            onChange={(chosen) => {
              setPlaying(false);
              setIndex(chosen);
            }}
          />
        </>
      )}
    </Group>
  );
}
