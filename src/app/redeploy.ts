const LAST_RELOAD = 'milepost.reloadedAt';
const PAUSE_BETWEEN_RELOADS = 10_000;

/**
 * A redeploy removes the chunks that an open tab would ask for. A reload fetches the new names.
 * If a chunk is still missing straight afterwards, the error is shown instead of reloading forever.
 */
export function recoverFromRedeploys(): void {
  window.addEventListener('vite:preloadError', () => void reloadIfHarmless());
}

async function reloadIfHarmless(): Promise<void> {
  // With the host down, a reload would trade a working page for the browser's error page.
  if (!(await isHostUp()) || hasUnsavedWork()) return;
  if (Date.now() - Number(sessionStorage.getItem(LAST_RELOAD)) < PAUSE_BETWEEN_RELOADS) return;
  sessionStorage.setItem(LAST_RELOAD, String(Date.now()));
  location.reload();
}

const isHostUp = () =>
  fetch(location.pathname, { cache: 'no-store' }).then(
    ({ ok }) => ok,
    () => false,
  );

/** Whatever has something to lose already objects to leaving the page. */
const hasUnsavedWork = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));
