import { Burger, Button, useMantineColorScheme } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { notifications } from '@mantine/notifications';
import { Link } from '@tanstack/react-router';
import { useEffect, useRef } from 'react';
import type { Me } from '../../api/index.ts';
import { ImportOutcome, ImportProvider } from '../../features/import/import-provider.tsx';
import { Logo } from '../../ui/logo.tsx';
import { AccountMenu } from './account-menu.tsx';
import { Guard } from './guard.tsx';
import { Navigation } from './navigation.tsx';
import classes from './shell.module.css';

export function Shell({ me }: { me: Me }) {
  const [menuOpen, menu] = useDisclosure();
  const main = useRef<HTMLElement>(null);

  const { colorScheme, setColorScheme } = useMantineColorScheme();
  const { theme } = me.preferences;
  useEffect(() => {
    if (theme !== colorScheme) setColorScheme(theme);
  }, [theme, colorScheme, setColorScheme]);

  // A message, or its Undo, must not outlast the account that it was meant for.
  useEffect(() => () => notifications.clean(), []);

  return (
    <ImportProvider>
      <div className={classes.shell}>
        <header className={`${classes.header} screen-only`}>
          <Button className={classes.skip} onClick={() => main.current?.focus()}>
            Skip to the content
          </Button>
          <Burger
            hiddenFrom="md"
            size="sm"
            aria-label="Menu"
            aria-expanded={menuOpen}
            opened={menuOpen}
            onClick={menu.toggle}
          />
          <Link to="/" className={classes.home}>
            <Logo />
          </Link>
          <AccountMenu me={me} />
        </header>
        <nav aria-label="Main" className={`${classes.side} screen-only`} data-open={menuOpen}>
          <Navigation onNavigate={menu.close} />
        </nav>
        <main ref={main} tabIndex={-1} className={classes.main} onPointerDown={menu.close}>
          <ImportOutcome />
          <Guard />
        </main>
      </div>
    </ImportProvider>
  );
}
