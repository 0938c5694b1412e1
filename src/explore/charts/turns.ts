import { startTransition, useDeferredValue, useEffect } from 'react';
import { flushSync } from 'react-dom';

/** In order of asking. Only the first is being drawn. */
const waiting = new Set<() => void>();

let drawsInOneStep = false;

const firstInLine = () => waiting.values().next().value;

function drawNext(): void {
  const draw = firstInLine();
  if (!draw) return;
  // A timer set in a frame's callback fires once that frame has been painted.
  requestAnimationFrame(() =>
    setTimeout(() => {
      if (draw === firstInLine()) startTransition(draw);
    }),
  );
}

window.addEventListener('beforeprint', () => {
  drawsInOneStep = true;
  // The loop also reaches what joins the line meanwhile, such as the chart inside a panel.
  for (const draw of waiting) flushSync(draw);
});

/** Calls `draw` when its turn comes. Call the result once it is drawn, or no longer wanted. */
export function takeTurn(draw: () => void): () => void {
  waiting.add(draw);
  if (waiting.size === 1) drawNext();
  return () => {
    const wasFirst = draw === firstInLine();
    waiting.delete(draw);
    if (wasFirst) drawNext();
  };
}

/**
 * Whether a chart may draw its bars yet. The first chart takes twice as long as later ones, since
 * the library is compiled on the way, so its axes and its bars get a task each.
 */
export function useSecondStep(): boolean {
  useEffect(() => void (drawsInOneStep = true), []);
  return useDeferredValue(true, drawsInOneStep);
}
