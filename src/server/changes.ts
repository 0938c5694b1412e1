import { EventEmitter, once } from 'node:events';
import { check } from '../access/index.ts';
import type { routes } from '../api/contract/index.ts';
import type { Caller } from '../backend/requests/callers.ts';
import type { Handler } from '../backend/requests/handler.ts';
import { newId } from '../backend/storage/new-id.ts';

/** Proxies give up on a request that is silent for much longer. */
const LONGEST_WAIT = 25_000;
/** Writes to these alone are no news to most people. */
const PRIVATE_TABLES = ['audit', 'sessions', 'passwords', 'links', 'preferences'];

/** Tells browsers that something has changed, and no more. They then ask for what they may see. */
export class Changes {
  readonly #events = new EventEmitter().setMaxListeners(0);
  readonly #markers = { forAuditors: newId(), forOthers: newId() };

  readonly note = (written: ReadonlySet<string>): void => {
    if (written.has('audit')) this.#markers.forAuditors = newId();
    if ([...written].some((table) => !PRIVATE_TABLES.includes(table)))
      this.#markers.forAuditors = this.#markers.forOthers = newId();
    // Every listener wakes, and so finds out at once if its own session has ended.
    this.#wake();
  };

  #wake(): void {
    this.#events.emit('write');
  }

  readonly handler: Handler<typeof routes.awaitChange> = {
    inStages: async ({ since }, { transact, request }) => {
      const deadline = Date.now() + LONGEST_WAIT;
      for (;;) {
        const marker = this.#markerFor(await transact((caller) => Promise.resolve(caller)));
        if (marker !== since || Date.now() >= deadline) return { marker };
        const timer = setTimeout(() => this.#wake(), deadline - Date.now());
        await once(this.#events, 'write', { signal: request.signal }).finally(() =>
          clearTimeout(timer),
        );
      }
    },
  };

  #markerFor(caller: Caller): string {
    return this.#markers[
      check(caller, 'audit.view').state === 'allowed' ? 'forAuditors' : 'forOthers'
    ];
  }
}
