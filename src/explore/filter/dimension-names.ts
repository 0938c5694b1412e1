import type { Dimension } from '../../analysis/engine/filter.ts';

export const DIMENSION_NAMES: Record<Dimension, string> = {
  type: 'Type',
  subtype: 'Subtype',
  country: 'Country',
  city: 'City',
  street: 'Street',
  road: 'Road',
  roadType: 'Road type',
  reporter: 'Reporter',
  reliability: 'Reliability',
  dates: 'Dates',
  weekday: 'Weekday',
  hour: 'Hour',
  area: 'Map area',
  inArea: 'Area',
  incidents: 'Incidents',
  level: 'Jam level',
  text: 'Text',
};
