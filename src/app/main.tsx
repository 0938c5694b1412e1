import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.tsx';
import { recoverFromRedeploys } from './redeploy.ts';
import { createAppRouter } from './router.tsx';
import { createSession } from './session.ts';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no #root element.');

recoverFromRedeploys();
createRoot(root).render(
  <StrictMode>
    <App session={createSession()} router={createAppRouter()} />
  </StrictMode>,
);
