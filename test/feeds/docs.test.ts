import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { NOTICE_CODES } from '../../src/feeds/index.ts';

it('explains every notice, and no other', () => {
  const page = readFileSync(new URL('../../docs/files.md', import.meta.url), 'utf8');
  const section = page.split('\n## ').find((each) => each.startsWith('Notices'))!;
  expect(section.match(/(?<=^\| `)[a-z-]+/gm)).toEqual(NOTICE_CODES);
});
