import { RouterProvider } from '@tanstack/react-router';
import { ApiProvider, type Session } from '../api/index.ts';
import { ThemeProvider } from '../ui/theme-provider.tsx';
import type { AppRouter } from './router.tsx';

export function App({ session, router }: { session: Session; router: AppRouter }) {
  return (
    <ThemeProvider>
      <ApiProvider session={session}>
        <RouterProvider router={router} />
      </ApiProvider>
    </ThemeProvider>
  );
}
