import { formatNumber } from '../../../ui/format.ts';
import classes from '../import.module.css';

const MOST_SHOWN = 100;

interface FailedFilesProps {
  files: readonly { name: string; message?: string }[];
  label?: string;
}

/** Files by name, each with what is wrong with it. */
export function FailedFiles({ files, label = 'Files that failed' }: FailedFilesProps) {
  if (files.length === 0) return null;
  return (
    <ul className={classes.files} aria-label={label} tabIndex={0}>
      {files.slice(0, MOST_SHOWN).map(({ name, message }, index) => (
        <li key={index}>
          <bdi>{name}</bdi>
          {message && `: ${message}`}
        </li>
      ))}
      {files.length > MOST_SHOWN && <li>and {formatNumber(files.length - MOST_SHOWN)} more</li>}
    </ul>
  );
}
