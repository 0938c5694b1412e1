import classes from './map.module.css';

export interface LegendGroup {
  title: string;
  shape: 'dot' | 'box' | 'line' | 'dashes';
  keys: { words: string; colour: string }[];
}

export function MapLegend({ legend }: { legend: LegendGroup[] }) {
  return (
    <div role="group" aria-label="Legend" className={classes.legend}>
      {legend.map(({ title, shape, keys }) => (
        <div key={shape + title}>
          {title && <span>{title}:</span>}
          {keys.map(({ words, colour }, at) => (
            <span key={at}>
              <i data-shape={shape} style={{ color: colour }} />
              <bdi>{words}</bdi>
            </span>
          ))}
        </div>
      ))}
    </div>
  );
}
