import { createNotice, type Notice, type NoticeCode } from '../notices.ts';

/** Counts what is noticed in a batch's records. */
export class Findings {
  readonly #found = new Map<NoticeCode, { count: number; details: Set<string> }>();

  add(code: NoticeCode, detail?: string): void {
    let found = this.#found.get(code);
    if (!found) this.#found.set(code, (found = { count: 0, details: new Set() }));
    found.count++;
    if (detail !== undefined) found.details.add(detail);
  }

  toNotices(): Notice[] {
    return Array.from(this.#found, ([code, { count, details }]) =>
      createNotice(code, count, [...details]),
    );
  }
}
