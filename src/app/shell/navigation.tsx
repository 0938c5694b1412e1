import { NavLink } from '@mantine/core';
import {
  IconDatabase,
  IconHistory,
  IconKey,
  IconSettings,
  IconShieldLock,
  IconTrash,
  IconUsers,
  IconUsersGroup,
  type Icon,
} from '@tabler/icons-react';
import { Link, Navigate, useRouter, type LinkProps } from '@tanstack/react-router';
import { useCheck } from '../../api/index.ts';
import classes from './shell.module.css';

const GROUPS = [
  [
    { to: '/datasets', label: 'Datasets', icon: IconDatabase },
    { to: '/trash', label: 'Trash', icon: IconTrash },
  ],
  [
    { to: '/audit', label: 'Audit log', icon: IconHistory },
    { to: '/users', label: 'Users', icon: IconUsers },
    { to: '/teams', label: 'Teams', icon: IconUsersGroup },
    { to: '/roles', label: 'Roles', icon: IconShieldLock },
  ],
  [
    { to: '/my-access', label: 'My access', icon: IconKey },
    { to: '/settings', label: 'Settings', icon: IconSettings },
  ],
] as const satisfies { to: LinkProps['to']; label: string; icon: Icon }[][];

/** The places whose routes let this person in, so that a link and its page cannot disagree. */
function useOpenPlaces() {
  const check = useCheck();
  const { routesByPath } = useRouter();
  return GROUPS.map((places) =>
    places.filter(({ to }) => {
      const needs = routesByPath[to].options.staticData?.needs;
      return !needs || check(needs).state === 'allowed';
    }),
  ).filter((places) => places.length > 0);
}

export function Navigation({ onNavigate }: { onNavigate: () => void }) {
  return useOpenPlaces().map((places) => (
    <div key={places[0]?.to} className={classes.group}>
      {places.map(({ to, label, icon: Glyph }) => (
        <NavLink
          key={to}
          component={Link}
          to={to}
          label={label}
          className={classes.link}
          leftSection={<Glyph size={18} stroke={1.7} aria-hidden />}
          onClick={onNavigate}
        />
      ))}
    </div>
  ));
}

/** Leads to the first place that this person may see. */
export function Home() {
  return <Navigate to={useOpenPlaces()[0]?.[0]?.to ?? '/my-access'} replace />;
}
