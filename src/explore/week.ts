/** From Monday, as the filter numbers them. */
export const WEEKDAYS = [1, 2, 3, 4, 5, 6, 7];

export const HOURS = Array.from({ length: 24 }, (_, hour) => hour);
