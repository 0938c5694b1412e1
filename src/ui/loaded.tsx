import type { ReactNode } from 'react';
import { ErrorState, LoadingState } from './states.tsx';

interface LoadedProps<Data> {
  query: { data: Data | undefined; error: unknown; refetch: () => unknown };
  /** What is being fetched, to follow "Loading" and "Could not load": `the datasets`. */
  what: string;
  children: (data: Data) => ReactNode;
}

/** Shows a query's loading and error states, and its children once there is data. */
export function Loaded<Data>({ query, what, children }: LoadedProps<Data>) {
  if (query.error) {
    return (
      <ErrorState
        title={`Could not load ${what}`}
        error={query.error}
        onRetry={() => void query.refetch()}
      />
    );
  }
  return query.data === undefined ? (
    <LoadingState label={`Loading ${what}…`} />
  ) : (
    children(query.data)
  );
}
