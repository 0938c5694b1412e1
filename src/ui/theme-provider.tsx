import '@fontsource-variable/inter/wght.css';
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import './global.css';
import { MantineProvider, type MantineColorSchemeManager } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { Notifications } from '@mantine/notifications';
import { useRef, type ReactNode } from 'react';
import { cssVariables, theme } from './theme.ts';

/** The theme belongs to the account. Mantine's store would share it with other accounts' tabs. */
const unshared: MantineColorSchemeManager = {
  get: (fallback) => fallback,
  set: () => undefined,
  clear: () => undefined,
  subscribe: () => undefined,
  unsubscribe: () => undefined,
};

/** Paper is white. The attribute is set directly, as printing does not wait for a render. */
function useLightWhilePrinting() {
  const onScreen = useRef<string>(undefined);
  useWindowEvent('beforeprint', () => {
    onScreen.current ??= document.documentElement.dataset.mantineColorScheme;
    document.documentElement.dataset.mantineColorScheme = 'light';
  });
  useWindowEvent('afterprint', () => {
    document.documentElement.dataset.mantineColorScheme = onScreen.current;
    onScreen.current = undefined;
  });
}

export function ThemeProvider({ children }: { children: ReactNode }) {
  useLightWhilePrinting();
  return (
    <MantineProvider
      theme={theme}
      cssVariablesResolver={cssVariables}
      defaultColorScheme="auto"
      colorSchemeManager={unshared}
    >
      <Notifications className="screen-only" limit={3} />
      {children}
    </MantineProvider>
  );
}
