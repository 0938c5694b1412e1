import * as z from 'zod/mini';
import { packContainer, unpackContainer } from '../../api/contract/index.ts';
import { checkSegments, checkWhole, countReporters, faultOf } from '../data/check-data.ts';
import { hasCause, ProblemError } from '../problems.ts';
import { ROWS, type Tables } from '../storage/rows.ts';
import { crc32 } from './crc32.ts';
import { findBrokenLink } from './integrity.ts';

const BACKUP_VERSION = 3;

/** The first line of every version of the file, so that any release can tell what it holds. */
const firstLine = (checksum: number, version = BACKUP_VERSION) =>
  `milepost-backup ${version} ${checksum.toString(16).padStart(8, '0')}\n`;
const FIRST_LINE = /^milepost-backup (\d+) /;
const FIRST_LINE_BYTES = firstLine(0).length;

/** A backup of version 1 has no areas, and one of version 2 has no segments. */
const ADDED_LATER = [
  'area_sets',
  'area_shapes',
  'segments',
  'segment_parts',
  'reporter_lists',
  'additions',
];

const tableSchemas = Object.entries(ROWS).map(
  ([name, row]) =>
    [name, ADDED_LATER.includes(name) ? z._default(z.array(row), []) : z.array(row)] as const,
);
const contentSchema = z.object({ tables: z.object(Object.fromEntries(tableSchemas)) });

const refused = (code: 'backup-damaged' | 'backup-newer', why: string) =>
  new ProblemError(code, `${why} Nothing was changed.`);
const damaged = (fault: string) => refused('backup-damaged', `This backup is damaged: ${fault}.`);
const newer = () =>
  refused(
    'backup-newer',
    'This backup was made by a newer version of Milepost. Update Milepost to restore it.',
  );

export async function writeBackup(tables: Tables): Promise<Blob> {
  const container = packContainer({ createdAt: new Date().toISOString(), tables });
  return new Blob([firstLine(await crc32(container)), container], { type: container.type });
}

/** Checks every byte, row and link of a backup, and gives its tables only if all is well. */
export async function readBackup(file: Blob): Promise<Tables> {
  const line = await file.slice(0, FIRST_LINE_BYTES).text();
  const version = FIRST_LINE.exec(line)?.[1];
  if (!version) throw refused('backup-damaged', 'This file is not a Milepost backup.');
  if (Number(version) > BACKUP_VERSION) throw newer();

  const container = file.slice(FIRST_LINE_BYTES);
  if (line !== firstLine(await crc32(container), Number(version)))
    throw damaged('it has been cut short or altered');

  const content = contentSchema.safeParse(await unpackContainer(container).catch(() => undefined));
  if (!content.success) {
    throw damaged(`it cannot be read at “${content.error.issues[0]?.path.join('.') ?? ''}”`);
  }
  const tables = content.data.tables as Tables;
  const brokenLink = findBrokenLink(tables);
  if (brokenLink) throw damaged(brokenLink);

  const fault = await faultOf(checkData(tables));
  if (fault) throw fault.problem === 'newer' ? newer() : damaged('a dataset’s table is not whole');
  return tables;
}

async function checkData({
  contents,
  segments,
  segment_parts,
  reporter_lists,
}: Tables): Promise<void> {
  for (const data of contents) await checkWhole(data);
  const reporters = new Map<string, number>();
  for (const { datasetId, stored } of reporter_lists)
    reporters.set(
      datasetId,
      (reporters.get(datasetId) ?? 0) + (await countReporters(stored.names)),
    );
  const parts = new Map(segment_parts.map(({ id, stored }) => [id, stored]));
  for (const segment of segments)
    await checkSegments(
      [{ ...segment, parts: parts.get(segment.id)! }],
      reporters.get(segment.datasetId) ?? 0,
    );
}

/** The database's unique indexes are the last check, and its transaction then rolls back. */
export function refuseRepeatedKeys(error: unknown): never {
  throw hasCause(error, 'ConstraintError') ? damaged('it holds a record twice') : error;
}
