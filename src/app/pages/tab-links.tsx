import { Link } from '@tanstack/react-router';
import classes from './tab-links.module.css';
import { mayHaveUnreadJams, type Summary } from '../../analysis/dataset/summary.ts';
import { withoutPlaceOnMap } from './view-url.ts';

const TABS = [
  { to: '/datasets/$datasetId', label: 'Overview', needs: 'alerts' },
  { to: '/datasets/$datasetId/map', label: 'Map', needs: 'alerts' },
  { to: '/datasets/$datasetId/congestion', label: 'Congestion', needs: 'jams' },
  { to: '/datasets/$datasetId/areas', label: 'Areas', needs: 'positions' },
  { to: '/datasets/$datasetId/compare', label: 'Compare', needs: 'dates' },
  { to: '/datasets/$datasetId/alerts', label: 'Alerts', needs: 'alerts' },
  { to: '/datasets/$datasetId/quality', label: 'Data quality', needs: 'nothing' },
  { to: '/datasets/$datasetId/discussion', label: 'Discussion', needs: 'saving' },
] as const;

export const hasOnlyJams = ({ records, jams }: Summary) =>
  records.kept === 0 && (jams?.kept ?? 0) > 0;

/** Each link carries the filter and the other choices along. */
export function TabLinks({ summary, saved }: { summary: Summary; saved: boolean }) {
  const has = {
    alerts: !hasOnlyJams(summary),
    jams: summary.jams !== undefined || mayHaveUnreadJams(summary),
    positions: saved && Boolean((summary.filled.position ?? 0) + (summary.jams?.filled.line ?? 0)),
    // Version 1.0 noted only that there are times, which may be clock times alone.
    dates: Boolean(summary.outline ? summary.outline.days : summary.filled.time),
    saving: saved,
    nothing: true,
  };
  return (
    <nav aria-label="Dataset" className={`${classes.tabs} screen-only`}>
      {TABS.filter(({ needs }) => has[needs]).map(({ to, label }) => (
        <Link
          key={to}
          from="/datasets/$datasetId"
          to={to}
          search={withoutPlaceOnMap}
          activeOptions={{ exact: true, includeSearch: false }}
          className={classes.tab}
        >
          {label}
        </Link>
      ))}
    </nav>
  );
}
