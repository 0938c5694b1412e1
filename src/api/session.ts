import type { ApiError } from './api-error.ts';
import { createClient, type Connection } from './client.ts';
import { routes, type Route } from './contract/index.ts';
import { tokenStore } from './token-store.ts';
import { AccountClient } from './account-client.ts';

/** The API in the page, a Milepost server, or another server that was named at build time. */
export type ApiKind = 'demo' | 'team' | 'custom';

interface SessionOptions extends Connection {
  kind?: ApiKind;
  /** The BroadcastChannel on which the tabs of one workspace tell each other of writes. */
  channel?: string;
}

export interface SessionState {
  account: AccountClient;
  /** A failure that no request will get past: storage is unavailable, or the tab is outdated. */
  outage: ApiError | null;
}

/** Who this tab is signed in as. It outlives the clients of the accounts that come and go. */
export class Session {
  readonly kind: ApiKind;
  readonly #connection: Connection;
  readonly #tokens: ReturnType<typeof tokenStore>;
  readonly #channel: BroadcastChannel;
  readonly #stateListeners = new Set<() => void>();
  readonly #forgetListeners = new Set<() => void>();
  #token: string | null;
  #state: SessionState;

  constructor({ kind = 'demo', channel = 'milepost', ...connection }: SessionOptions) {
    this.kind = kind;
    this.#tokens = tokenStore(kind === 'team' ? 'localStorage' : 'sessionStorage');
    this.#token = this.#tokens.read();
    this.#connection = connection;
    this.#state = { account: this.#createAccountClient(1), outage: null };
    this.#channel = new BroadcastChannel(channel);
    this.#channel.onmessage = () => void this.#state.account.refresh();
    if (kind === 'team') window.addEventListener('storage', this.#followOtherTabs);
  }

  readonly getState = (): SessionState => this.#state;

  readonly subscribe = (listener: () => void) => listen(this.#stateListeners, listener);

  /** Tells what holds data outside the cache, such as a worker, when it must drop it. */
  readonly onForget = (listener: () => void) => listen(this.#forgetListeners, listener);

  /** Signs in, or switches account. If it fails, the present account stays. */
  readonly signIn = (userId: string) => this.signInThrough(routes.signIn, { userId });

  /** The same, through any route that gives a token. */
  readonly signInThrough = async <Input extends object>(
    route: Route<Input, { token: string }>,
    input: NoInfer<Input>,
  ): Promise<void> => {
    const { token } = await createClient(this.#connection, null)(route, input);
    this.#revokeToken();
    this.#become(token);
  };

  readonly signOut = (): void => {
    this.#revokeToken();
    this.#become(null);
  };

  close(): void {
    this.#state.account.end();
    this.#channel.close();
    if (this.kind === 'team') window.removeEventListener('storage', this.#followOtherTabs);
  }

  readonly #followOtherTabs = (): void => {
    const token = this.#tokens.read();
    if (token !== this.#token) this.#become(token);
  };

  #revokeToken(): void {
    if (this.#token === null) return;
    // The tab forgets the token whether or not the server hears of it.
    createClient(this.#connection, this.#token)(routes.signOut, {}).catch(() => undefined);
  }

  #become(token: string | null): void {
    const previous = this.#state.account;
    previous.end();
    // Another tab may have stored a newer token than the one that this tab has just lost.
    if (token !== null || this.#tokens.read() === this.#token) this.#tokens.write(token);
    this.#token = token;
    notify(this.#forgetListeners);
    this.#update({ account: this.#createAccountClient(previous.id + 1) });
  }

  #createAccountClient(id: number): AccountClient {
    const account = new AccountClient(id, this.#connection, this.#token, {
      wrote: () => this.#channel.postMessage('changed'),
      lostRights: () => notify(this.#forgetListeners),
      failed: (error) => {
        if (error.code === 'unauthenticated' && this.#token !== null) this.#become(null);
        if (error.code === 'storage-unavailable' || error.code === 'schema-outdated') {
          this.#update({ outage: error });
        }
      },
    });
    if (this.kind === 'team' && account.signedIn) void account.followChanges();
    return account;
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
