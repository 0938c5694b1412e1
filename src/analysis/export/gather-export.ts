import type { ExportPiece } from './export-alerts.ts';

interface GatherOptions {
  onProgress?: (done: number, total: number) => void;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Asks for an export piece by piece, so that other questions are answered in between. */
export async function gatherExport(
  pieceAt: (offset: number) => ExportPiece | Promise<ExportPiece>,
  { onProgress, signal }: GatherOptions = {},
): Promise<Blob> {
  const blobs: Blob[] = [];
  for (let offset = 0; ;) {
    const { blob, end, total } = await pieceAt(offset);
    signal?.throwIfAborted();
    blobs.push(blob);
    if (end === total) return new Blob(blobs, { type: blob.type });
    onProgress?.(end, total);
    offset = end;
  }
}
