const KEY = 'milepost.token';

/** The token belongs to the tab, so that two tabs can be two people. */
export const tokenStore = {
  read(): string | null {
    try {
      return sessionStorage.getItem(KEY);
    } catch {
      return null;
    }
  },

  write(token: string | null): void {
    try {
      if (token === null) sessionStorage.removeItem(KEY);
      else sessionStorage.setItem(KEY, token);
    } catch {
      // Where the browser blocks storage, the sign-in lasts until the next reload.
    }
  },
};
