import { Link } from '@tanstack/react-router';
import classes from './tab-links.module.css';

const TABS = [
  { to: '/datasets/$datasetId', label: 'Overview' },
  { to: '/datasets/$datasetId/map', label: 'Map' },
  { to: '/datasets/$datasetId/alerts', label: 'Alerts' },
  { to: '/datasets/$datasetId/quality', label: 'Data quality' },
] as const;

const DISCUSSION = { to: '/datasets/$datasetId/discussion', label: 'Discussion' } as const;

/** Each link carries the filter along. */
export function TabLinks({ saved }: { saved: boolean }) {
  return (
    <nav aria-label="Dataset" className={`${classes.tabs} screen-only`}>
      {[...TABS, ...(saved ? [DISCUSSION] : [])].map(({ to, label }) => (
        <Link
          key={to}
          from="/datasets/$datasetId"
          to={to}
          search
          activeOptions={{ exact: true, includeSearch: false }}
          className={classes.tab}
        >
          {label}
        </Link>
      ))}
    </nav>
  );
}
