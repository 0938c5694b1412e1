import { DECLINED, DOT, isDigit, LETTER_E, MINUS, PLUS, ZERO } from './bytes';

/** Shorter numbers are scores and lengths, which repeat. Longer ones are times and positions. */
const SHORTEST_IN_PLACE: usize = 8;
/** A double holds any 15 digits exactly, so one division rounds just as `JSON.parse` does. */
const MOST_DIGITS: usize = 15;
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14,
]);

/** The value of the last number scanned, or `NaN` if that is better kept as a token. */
export let numberValue: f64 = NaN;
/** How many digits the last number had after its point. */
export let numberDecimals: usize = 0;

/** Where the JSON number at `start` ends. */
export function scanNumber(start: usize): usize {
  const first = start + <usize>(load<u8>(start) === MINUS);
  let at = first;
  let digits: i64 = 0;
  for (; isDigit(load<u8>(at)); at++) digits = digits * 10 + (load<u8>(at) - ZERO);
  let count = at - first;
  if (count === 0 || (count > 1 && load<u8>(first) === ZERO)) return DECLINED;

  numberDecimals = 0;
  if (load<u8>(at) === DOT) {
    const fraction = ++at;
    for (; isDigit(load<u8>(at)); at++) digits = digits * 10 + (load<u8>(at) - ZERO);
    numberDecimals = at - fraction;
    if (numberDecimals === 0) return DECLINED;
    count += numberDecimals;
  }

  numberValue = NaN;
  if ((load<u8>(at) | 0x20) === LETTER_E) return endOfExponent(at + 1);
  if (at - start >= SHORTEST_IN_PLACE && count <= MOST_DIGITS) {
    const value = <f64>digits / load<f64>(POWERS_OF_TEN + numberDecimals * 8);
    numberValue = first === start ? value : -value;
  }
  return at;
}

function endOfExponent(start: usize): usize {
  let at = start + <usize>(load<u8>(start) === PLUS || load<u8>(start) === MINUS);
  if (!isDigit(load<u8>(at))) return DECLINED;
  while (isDigit(load<u8>(at))) at++;
  return at;
}
