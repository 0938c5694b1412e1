import { expectTypeOf, it } from 'vitest';
import { collect, type Collection } from '../../src/collection/index.ts';
import {
  cleanNoise,
  completeValues,
  enumerateWaze,
  getTop100Users,
  mergeRepeats,
  type Alert,
} from '../../src/waze/index.ts';

const mine = collect([{ user: 'ada', type: null, ticket: 7 }]);

it("carries the caller's own fields through the pipeline", () => {
  const [alert] = mergeRepeats(completeValues(cleanNoise(mine)));
  expectTypeOf(alert!.ticket).toEqualTypeOf<number>();
  expectTypeOf(alert!.type).toEqualTypeOf<string>();
  expectTypeOf(getTop100Users(mine)).toEqualTypeOf<Collection<string>>();
  expectTypeOf(enumerateWaze('')).resolves.toEqualTypeOf<Collection<Alert>>();
});

it('refuses what is no alert, and a field that cannot be required', () => {
  // @ts-expect-error A user is a text.
  cleanNoise(collect([{ user: 7 }]));
  // @ts-expect-error Only country, reliability and user can be required.
  cleanNoise(mine, ['city']);
});
