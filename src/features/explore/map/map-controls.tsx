import { ActionIcon } from '@mantine/core';
import { IconFocusCentered, IconMinus, IconPlus } from '@tabler/icons-react';
import type { Area } from '../../../analysis/filter.ts';
import type { AlertMap } from './canvas/alert-map.ts';
import classes from './map.module.css';

export function MapControls({ map, frame }: { map: AlertMap; frame: Area | undefined }) {
  const controls = [
    { label: 'Zoom in', Glyph: IconPlus, act: () => map.zoomBy(1) },
    { label: 'Zoom out', Glyph: IconMinus, act: () => map.zoomBy(-1) },
    { label: 'Fit to the alerts', Glyph: IconFocusCentered, act: () => frame && map.fit(frame) },
  ];
  return (
    <ActionIcon.Group orientation="vertical" className={`${classes.controls} screen-only`}>
      {controls.map(({ label, Glyph, act }) => (
        <ActionIcon
          key={label}
          variant="default"
          size={30}
          aria-label={label}
          title={label}
          onClick={act}
        >
          <Glyph size={16} aria-hidden />
        </ActionIcon>
      ))}
    </ActionIcon.Group>
  );
}
