import type { Random } from './random.ts';

const MOODS = ['swift', 'calm', 'early', 'keen', 'lucky', 'quiet', 'sunny', 'bold', 'steady'];
const ANIMALS = ['ibex', 'heron', 'otter', 'gecko', 'lynx', 'hoopoe', 'yak', 'wren', 'newt', 'fox'];

/** One of `crowd` made-up handles, some of them far busier than the rest. */
export function reporter(random: Random, crowd: number): string {
  const number = random.skewed(crowd);
  return [MOODS[number % MOODS.length], ANIMALS[number % ANIMALS.length], number + 10].join('_');
}
