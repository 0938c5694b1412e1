import { expect, test } from 'vitest';
import { safeFileName } from '../../src/ui/download.ts';

test.each([
  ['תל אביב 2026', 'תל אביב 2026.csv'],
  ['../../etc/passwd', 'etc passwd.csv'],
  ['a\u202Egpj.exe', 'a gpj.exe.csv'],
  ['what? "now": <a|b>\n', 'what now a b.csv'],
  ['...', 'milepost.csv'],
  ['x'.repeat(300), `${'x'.repeat(100)}.csv`],
])('a download named %j is saved as %j', (stem, name) => {
  expect(safeFileName(stem, 'csv')).toBe(name);
});
