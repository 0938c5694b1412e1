import { Session } from '../api/index.ts';

declare global {
  interface ImportMetaEnv {
    readonly VITE_API_URL?: string;
  }
}

/** Talks to the server named at build time or, without one, to the mocked API in this page. */
export function createSession(): Session {
  // Read in place, so that the bundler sees a constant and drops the branch that is not taken.
  if (import.meta.env.VITE_API_URL) {
    return new Session({
      baseUrl: import.meta.env.VITE_API_URL,
      fetch: (request) => fetch(request),
    });
  }
  const api = import('../../mocks/index.ts').then(({ createMockApi }) => createMockApi());
  return new Session({ fetch: async (request) => (await api).fetch(request) });
}
