import { useEffect, useState, type ReactElement } from 'react';
import { takeTurn } from './turns.ts';

interface InTurnProps {
  /** The room to keep until the content first comes. */
  height?: number;
  children: ReactElement;
}

/**
 * Draws costly content after the page around it has been painted, and in a frame of its own, so
 * that the answers come first and clicks are heard meanwhile. Until then the last content stays.
 */
export function InTurn({ height, children }: InTurnProps) {
  const [drawn, setDrawn] = useState<ReactElement>();
  useEffect(
    () => (drawn === children ? undefined : takeTurn(() => setDrawn(children))),
    [drawn, children],
  );
  return drawn ?? <div style={{ height }} aria-busy />;
}
