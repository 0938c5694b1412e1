const TOKEN_KEY = 'milepost.token';

/** The demo's token belongs to the tab, so that two tabs can be two people. A server's is shared. */
export function tokenStore(name: 'sessionStorage' | 'localStorage') {
  return {
    read(): string | null {
      try {
        return globalThis[name].getItem(TOKEN_KEY);
      } catch {
        return null;
      }
    },

    write(token: string | null): void {
      try {
        if (token === null) globalThis[name].removeItem(TOKEN_KEY);
        else globalThis[name].setItem(TOKEN_KEY, token);
      } catch {
        // Where the browser blocks storage, the sign-in lasts until the next reload.
      }
    },
  };
}
