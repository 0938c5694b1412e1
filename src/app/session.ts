import { Session } from '../api/index.ts';

declare global {
  interface ImportMetaEnv {
    readonly VITE_API_URL?: string;
  }
}

/** Talks to the server that sent this page or was named at build time, or else to the mocked API. */
export function createSession(): Session {
  if (document.querySelector('meta[name=milepost-server]')) {
    const baseUrl = new URL('.', location.href).href;
    return new Session({ kind: 'team', baseUrl, fetch: (request) => fetch(request) });
  }
  // Read in place, so that the bundler sees a constant and drops the branch that is not taken.
  if (import.meta.env.VITE_API_URL) {
    return new Session({
      kind: 'custom',
      baseUrl: import.meta.env.VITE_API_URL,
      fetch: (request) => fetch(request),
    });
  }
  const api = import('../../mocks/index.ts').then(({ createMockApi }) => createMockApi());
  return new Session({ fetch: async (request) => (await api).fetch(request) });
}
