/** Waze does not say whether its limit is for each list, or for both together. */
const MOST_EVENTS = 5000;

export const isAtCap = (alerts: number, jams: number) =>
  [alerts, jams, alerts + jams].includes(MOST_EVENTS);
