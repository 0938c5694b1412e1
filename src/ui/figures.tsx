import classes from './figures.module.css';

export interface Figure {
  label: string;
  value: string;
  /** What it counts, or over how much time. */
  note?: string;
}

/** A few headline numbers, side by side. */
export function Figures({ figures }: { figures: Figure[] }) {
  return (
    <dl className={classes.figures}>
      {figures.map(({ label, value, note }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd className={classes.value}>{value}</dd>
          {note && <dd>{note}</dd>}
        </div>
      ))}
    </dl>
  );
}
