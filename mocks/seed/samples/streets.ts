import type { Weighted } from './random.ts';

export type Point = readonly [longitude: number, latitude: number];

export interface Street {
  name: string;
  city: string;
  /** A rough sketch of the road, good enough for made-up alerts. */
  path: readonly Point[];
}

const street = (weight: number, name: string, path: Point[], city = 'Tel Aviv-Yafo') =>
  [{ name, city, path }, weight] as const;

// prettier-ignore
export const STREETS: Weighted<Street> = [
  street(24, 'Ayalon Highway', [[34.786, 32.045], [34.785, 32.054], [34.7905, 32.064], [34.7935, 32.0735], [34.7985, 32.0835], [34.802, 32.095], [34.8045, 32.104], [34.8075, 32.12]]),
  street(12, 'Namir Road', [[34.795, 32.08], [34.7925, 32.09], [34.7925, 32.1], [34.7945, 32.115], [34.799, 32.127]]),
  street(10, 'Menachem Begin Road', [[34.777, 32.0615], [34.7845, 32.067], [34.7905, 32.074], [34.795, 32.08]]),
  street(9, 'Ibn Gabirol Street', [[34.7818, 32.072], [34.7812, 32.081], [34.7825, 32.09], [34.7835, 32.0965]]),
  street(7, 'Rokach Boulevard', [[34.779, 32.099], [34.792, 32.1005], [34.805, 32.104], [34.815, 32.103]]),
  street(6, 'Dizengoff Street', [[34.7815, 32.0738], [34.775, 32.0752], [34.774, 32.078], [34.7738, 32.085], [34.7765, 32.096]]),
  street(5, 'HaYarkon Street', [[34.7655, 32.073], [34.769, 32.082], [34.7735, 32.095]]),
  street(5, 'Arlozorov Street', [[34.772, 32.0872], [34.782, 32.0853], [34.795, 32.0825]]),
  street(4, 'Allenby Street', [[34.766, 32.0738], [34.77, 32.0695], [34.7725, 32.064], [34.774, 32.0605]]),
  street(4, 'Jerusalem Boulevard', [[34.76, 32.056], [34.7585, 32.047], [34.756, 32.035]]),
  street(4, 'Kibbutz Galuyot Road', [[34.768, 32.051], [34.777, 32.0495], [34.785, 32.048]]),
  street(3, 'Kaplan Street', [[34.782, 32.0735], [34.7905, 32.0733]]),
  street(3, 'La Guardia Street', [[34.785, 32.0595], [34.8, 32.057]]),
  street(2, 'Rothschild Boulevard', [[34.77, 32.0628], [34.7755, 32.0645], [34.779, 32.0715]]),
  street(6, 'Jabotinsky Road', [[34.801, 32.082], [34.812, 32.087], [34.823, 32.0905]], 'Ramat Gan'),
  street(2, 'Katznelson Street', [[34.803, 32.0755], [34.816, 32.0745]], 'Givatayim'),
];

/** The point `share` (0 up to 1) of the way through a street's stretches. */
export function pointAlong({ path }: Street, share: number): Point {
  const position = share * (path.length - 1);
  const [from, to] = path.slice(Math.floor(position));
  if (!from || !to) throw new RangeError(`${share} is not along the street.`);
  const between = (axis: 0 | 1) => from[axis] + (to[axis] - from[axis]) * (position % 1);
  return [between(0), between(1)];
}
