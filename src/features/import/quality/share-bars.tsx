import { formatNumber, formatShare } from '../../../ui/format.ts';
import classes from './quality.module.css';

export interface Share {
  label: string;
  count: number;
  /** How much of the whole lies before the bar. */
  start?: number;
  colour?: string;
}

/** Parts of one whole, as a table whose rows carry a bar. */
export function ShareBars(props: { label: string; shares: Share[]; whole: number }) {
  const { label, shares, whole } = props;
  const percent = (count: number) => `${whole && (100 * count) / whole}%`;
  return (
    <table className={classes.shares} aria-label={label}>
      <tbody>
        {shares.map(({ label, count, start = 0, colour = 'var(--accent)' }) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            <td className={classes.track} aria-hidden>
              <div>
                <span style={{ left: percent(start), width: percent(count), background: colour }} />
              </div>
            </td>
            <td>{formatNumber(count)}</td>
            <td>{formatShare(count, whole)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
