import type { ApiError } from './api-error.ts';
import { createClient, type Connection } from './client.ts';
import { routes } from './contract/index.ts';
import { tokenStore } from './token-store.ts';
import { Visit } from './visit.ts';

interface SessionOptions extends Connection {
  /** The BroadcastChannel on which the tabs of one workspace tell each other of writes. */
  channel?: string;
}

export interface SessionState {
  visit: Visit;
  /** A failure that no request will get past: storage is unavailable, or the tab is outdated. */
  outage: ApiError | null;
}

/** Who this tab is signed in as. It outlives the visits of the accounts that come and go. */
export class Session {
  readonly #connection: Connection;
  readonly #channel: BroadcastChannel;
  readonly #stateListeners = new Set<() => void>();
  readonly #forgetListeners = new Set<() => void>();
  #token = tokenStore.read();
  #state: SessionState;

  constructor({ channel = 'milepost', ...connection }: SessionOptions) {
    this.#connection = connection;
    this.#state = { visit: this.#startVisit(1), outage: null };
    this.#channel = new BroadcastChannel(channel);
    this.#channel.onmessage = () => void this.#state.visit.refresh();
  }

  readonly getState = (): SessionState => this.#state;

  readonly subscribe = (listener: () => void) => listen(this.#stateListeners, listener);

  /** Tells what holds data outside the cache, such as a worker, when it must drop it. */
  readonly onForget = (listener: () => void) => listen(this.#forgetListeners, listener);

  /** Signs in, or switches account. If it fails, the present account stays. */
  readonly signIn = async (userId: string): Promise<void> => {
    const { token } = await createClient(this.#connection, null)(routes.signIn, { userId });
    this.#revokeToken();
    this.#become(token);
  };

  readonly signOut = (): void => {
    this.#revokeToken();
    this.#become(null);
  };

  close(): void {
    this.#state.visit.end();
    this.#channel.close();
  }

  #revokeToken(): void {
    if (this.#token === null) return;
    // The tab forgets the token whether or not the server hears of it.
    createClient(this.#connection, this.#token)(routes.signOut, {}).catch(() => undefined);
  }

  #become(token: string | null): void {
    const previous = this.#state.visit;
    previous.end();
    this.#token = token;
    tokenStore.write(token);
    notify(this.#forgetListeners);
    this.#update({ visit: this.#startVisit(previous.id + 1) });
  }

  #startVisit(id: number): Visit {
    return new Visit(id, this.#connection, this.#token, {
      wrote: () => this.#channel.postMessage('changed'),
      lostRights: () => notify(this.#forgetListeners),
      failed: (error) => {
        if (error.code === 'unauthenticated' && this.#token !== null) this.#become(null);
        if (error.code === 'storage-unavailable' || error.code === 'schema-outdated') {
          this.#update({ outage: error });
        }
      },
    });
  }

  #update(changes: Partial<SessionState>): void {
    this.#state = { ...this.#state, ...changes };
    notify(this.#stateListeners);
  }
}

function listen(listeners: Set<() => void>, listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function notify(listeners: Set<() => void>): void {
  for (const listener of listeners) listener();
}
