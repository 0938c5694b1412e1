import type { QueryName } from './queries.ts';

interface Traits {
  /** It shows columns that no figure needs. */
  needsDetails?: true;
  /** A screen is of use before this is answered, so it waits for those with a lower number, or none. */
  waits?: 1 | 2;
  /** It can be answered from the last days alone, if the filter asks for no others. */
  hasPreview?: true;
}

export const QUERY_TRAITS: Record<QueryName, Traits> = {
  profile: { hasPreview: true },
  wholeProfile: { waits: 1 },
  filled: {},
  overview: { hasPreview: true },
  options: {},
  reporterNames: {},
  page: { needsDetails: true },
  alert: { needsDetails: true },
  reports: { needsDetails: true },
  setAreaSets: {},
  areaFigures: {},
  compare: {},
  extent: {},
  map: {},
  labels: { waits: 1 },
  countries: {},
  findings: { waits: 1 },
  unusualRoads: { waits: 1 },
  hotSpots: {},
  exportPiece: { needsDetails: true },
  rejected: {},
  exportRejected: {},
  jamOptions: {},
  congestion: { hasPreview: true },
  congestionDetails: { waits: 1 },
  typicalQueue: { waits: 1 },
  roads: { waits: 2 },
  network: { waits: 1 },
  exportRoads: {},
};

export const QUERY_NAMES = Object.keys(QUERY_TRAITS) as QueryName[];
