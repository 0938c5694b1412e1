import { createMemoryHistory } from '@tanstack/react-router';
import { render } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { App } from '../../src/app/app.tsx';
import { createAppRouter } from '../../src/app/router.tsx';
import { openWorkspace } from '../api/support.ts';

/** The whole app at `path`, against the real handlers. Without an account, nobody is signed in. */
export async function renderApp(account, path = '/', workspace = openWorkspace()) {
  const router = createAppRouter(createMemoryHistory({ initialEntries: [path] }));
  const session = await workspace.session(account);
  render(<App session={session} router={router} />);
  return { user: userEvent.setup(), router, session, workspace };
}
