import { Tick } from './tick.tsx';

export const AXIS = { axisLine: false, tickLine: false, tick: Tick, interval: 0 } as const;
// The library would measure every label even for the lines that it is told not to draw.
export const LEVEL_LINES = { vertical: false, verticalCoordinatesGenerator: () => [] };
export const MARGIN = { top: 6, right: 12, bottom: 0, left: 0 };
export const AXIS_HEIGHT = 22;
