import { notifyManager, QueryClient, queryOptions, type Query } from '@tanstack/react-query';
import { isApiError, type ApiError } from './api-error.ts';
import { createClient, type Call, type Connection } from './client.ts';
import { routes, type Me, type Route } from './contract/index.ts';
import { isRead } from './contract/route.ts';

declare module '@tanstack/react-query' {
  interface Register {
    defaultError: ApiError;
  }
}

export interface AccountEvents {
  wrote: () => void;
  failed: (error: ApiError) => void;
  lostRights: () => void;
}

export interface WriteOptions {
  /** Whether the write is over only once the screen shows it. */
  waitsForScreen?: boolean;
}

const ME = 'me';
const isNotMe = ({ queryKey }: Query) => queryKey[0] !== ME;

/** Long timers overflow, and drift while a laptop sleeps. */
const LONGEST_WAIT = 60_000;
/** Keeps a server whose clock is behind ours from being asked in a loop. */
const SHORTEST_WAIT = 250;
/** On a busy server, changes are taken up in batches. */
const PAUSE_AFTER_CHANGE = 1000;
const PAUSE_AFTER_FAILURE = 3000;

/**
 * One account's token, cache and requests in a tab. The next account gets a new
 * client, so nothing that was fetched for this one can reach it.
 */
export class AccountClient {
  readonly id: number;
  readonly signedIn: boolean;
  readonly queries = new QueryClient({
    // The API may be in the page, so being offline is no reason to wait.
    defaultOptions: {
      queries: { networkMode: 'always', retry: false, staleTime: 30_000 },
      mutations: { networkMode: 'always', gcTime: 0 },
    },
  });

  readonly me = queryOptions({
    queryKey: [ME],
    queryFn: ({ signal }) => this.#fetchMe(signal),
    refetchInterval: ({ state }) => untilNextExpiry(state.data),
    refetchIntervalInBackground: true,
    refetchOnWindowFocus: 'always',
  });

  readonly #send: Call;
  readonly #events: AccountEvents;
  readonly #ended = new AbortController();

  constructor(id: number, connection: Connection, token: string | null, events: AccountEvents) {
    this.id = id;
    this.signedIn = token !== null;
    this.#send = createClient(connection, token);
    this.#events = events;
  }

  /** Calls a route. After a write, what is on screen is fetched again. */
  readonly call = async <Input extends object, Reply>(
    route: Route<Input, Reply>,
    input: NoInfer<Input>,
    signal?: AbortSignal,
    { waitsForScreen = true }: WriteOptions = {},
  ): Promise<Reply> => {
    const ended = this.#ended.signal;
    try {
      const reply = await this.#send(
        route,
        input,
        signal ? AbortSignal.any([ended, signal]) : ended,
      );
      ended.throwIfAborted();
      if (!isRead(route)) {
        this.#events.wrote();
        const refreshed = this.refresh();
        if (waitsForScreen) await refreshed;
      }
      return reply;
    } catch (error) {
      ended.throwIfAborted();
      if (isApiError(error)) await this.#recover(route, error);
      throw error;
    }
  };

  /** Rights come first, so that nothing is asked for that they no longer allow. */
  async refresh(): Promise<void> {
    const before = this.#permissions()?.join();
    await this.#refreshRights();
    if (this.#permissions()?.join() === before)
      await this.queries.invalidateQueries({ predicate: isNotMe });
  }

  /** Refreshes whenever anyone changes something on the server, until this client ends. */
  async followChanges(): Promise<void> {
    let since: string | undefined;
    while (!this.#ended.signal.aborted) {
      let pause = PAUSE_AFTER_CHANGE;
      try {
        // A browser opens six connections to a server at most, so tabs that are not in view wait.
        if (!document.hidden) {
          const { marker } = await this.call(routes.awaitChange, { since });
          if (since !== undefined && marker !== since) await this.refresh();
          if (since === undefined) pause = 0;
          since = marker;
        }
      } catch {
        pause = PAUSE_AFTER_FAILURE;
      }
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }

  end(): void {
    this.#ended.abort();
    this.queries.clear();
  }

  async #recover(route: Route, error: ApiError): Promise<void> {
    this.#events.failed(error);
    if (error.code === 'forbidden' && route !== routes.getMe) void this.#refreshRights();
    if (isRead(route)) return;
    // A refusal is itself written to the audit log; a conflict means that the screen is stale.
    if (isApiError(error, 'forbidden', 'lock-out')) this.#events.wrote();
    if (isApiError(error, 'conflict', 'not-found')) await this.refresh();
  }

  #refreshRights(): Promise<void> {
    return this.queries.invalidateQueries({ queryKey: [ME] });
  }

  #permissions(): Me['permissions'] | undefined {
    return this.queries.getQueryData<Me>([ME])?.permissions;
  }

  async #fetchMe(signal: AbortSignal): Promise<Me> {
    const me = await this.call(routes.getMe, {}, signal);
    signal.throwIfAborted();
    const before = this.#permissions();
    if (before && before.join() !== me.permissions.join()) {
      this.queries.setQueryData([ME], me);
      this.#dropData();
      if (before.some((held) => !me.permissions.includes(held))) this.#events.lostRights();
    }
    return me;
  }

  #dropData(): void {
    for (const query of this.queries.getQueryCache().findAll({ predicate: isNotMe })) query.reset();
    // Screens hear of the new rights first, and stop asking for what is now forbidden.
    notifyManager.schedule(() =>
      setTimeout(() => void this.queries.invalidateQueries({ predicate: isNotMe })),
    );
  }
}

function untilNextExpiry(me: Me | undefined): number | false {
  const ends = me?.roles.flatMap(({ expiresAt }) => (expiresAt ? Date.parse(expiresAt) : [])) ?? [];
  if (ends.length === 0) return false;
  return Math.max(SHORTEST_WAIT, Math.min(LONGEST_WAIT, Math.min(...ends) - Date.now()));
}
