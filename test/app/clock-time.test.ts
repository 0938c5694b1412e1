import { expect, test } from 'vitest';
import { auditQuery } from '../../src/features/audit/audit-query.ts';
import { fromClockTime, toClockTime } from '../../src/ui/zones.ts';

test.each([
  ['Asia/Kolkata', '2026-01-01T00:00', '2025-12-31T18:30Z'],
  ['America/New_York', '2026-03-08T03:30', '2026-03-08T07:30Z'],
  ['Europe/Paris', '2026-03-29T01:30', '2026-03-29T00:30Z'],
])('in %s, %s is %s', (zone, clockTime, moment) => {
  expect(fromClockTime(clockTime, zone)).toBe(Date.parse(moment));
  expect(toClockTime(moment, zone)).toBe(clockTime);
});

test('the audit log’s days are those of the preferred zone, also where midnight is skipped', () => {
  const get = (name) => ({ from: '2026-09-06', to: '2026-09-06' })[name] ?? '';
  expect(auditQuery(get, 'America/Santiago')).toMatchObject({
    from: '2026-09-06T04:00:00.000Z',
    before: '2026-09-07T03:00:00.000Z',
  });
});
