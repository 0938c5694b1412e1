import type { QueryName } from './queries.ts';

interface Traits {
  /** It shows columns that no figure needs. */
  needsDetails?: true;
  /** A screen is of use before this is answered. */
  canWait?: true;
  /** It can be answered from the last days alone, if the filter asks for no others. */
  hasPreview?: true;
}

export const QUERY_TRAITS: Record<QueryName, Traits> = {
  profile: { hasPreview: true },
  wholeProfile: { canWait: true },
  filled: { needsDetails: true },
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
  labels: { canWait: true },
  countries: {},
  findings: { canWait: true },
  unusualRoads: { canWait: true },
  hotSpots: {},
  exportPiece: { needsDetails: true },
  rejected: {},
  exportRejected: {},
  jamOptions: {},
  congestion: { hasPreview: true },
  congestionDetails: { canWait: true },
  typicalQueue: { canWait: true },
  roads: { canWait: true },
  network: { canWait: true },
  exportRoads: {},
};

export const QUERY_NAMES = Object.keys(QUERY_TRAITS) as QueryName[];
