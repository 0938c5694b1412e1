import { Paper, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { IconFileImport, IconFileOff } from '@tabler/icons-react';
import { useRef, useState } from 'react';
import { notifyFailed } from '../../../ui/notify.tsx';
import classes from '../import.module.css';

export type DropOffer =
  | { refusal: string }
  | { invitation: string; onApproach: () => void; onDrop: (transfer: DataTransfer) => void };

const filesIn = ({ dataTransfer }: DragEvent) =>
  dataTransfer?.types.includes('Files') ? dataTransfer : null;

/** The element under a drag can leave the page just before the drop, which then bubbles nowhere. */
function passOnIfRemoved(drop: Event) {
  if (!(drop.target instanceof Node) || drop.target.isConnected) return;
  if (!window.dispatchEvent(new DragEvent('drop', drop))) drop.preventDefault();
}

/** Takes every drop of files on the window. Left to itself, the browser would open the file. */
export function DropAnywhere({ offer }: { offer: DropOffer }) {
  const [dragging, setDragging] = useState(false);
  // A drag enters the next element before it leaves the last, so only leaving the last one ends it.
  const lastEntered = useRef<EventTarget>(null);

  useWindowEvent('dragenter', (event) => {
    if (!filesIn(event)) return;
    event.preventDefault();
    lastEntered.current = event.target;
    event.target?.addEventListener('drop', passOnIfRemoved);
    if (!dragging && 'onApproach' in offer) offer.onApproach();
    setDragging(true);
  });
  useWindowEvent('dragover', (event) => {
    if (filesIn(event)) event.preventDefault();
  });
  useWindowEvent('dragleave', (event) => {
    if (event.target === lastEntered.current) setDragging(false);
  });
  // No pointer event comes during a drag. One that ended over a removed element raises nothing else.
  useWindowEvent('pointermove', () => setDragging(false));
  useWindowEvent('drop', (event) => {
    const transfer = filesIn(event);
    if (!transfer) return;
    event.preventDefault();
    setDragging(false);
    if ('refusal' in offer) notifyFailed('Nothing was imported', offer.refusal);
    else offer.onDrop(transfer);
  });

  if (!dragging) return null;
  const refused = 'refusal' in offer;
  const Glyph = refused ? IconFileOff : IconFileImport;
  return (
    <div className={classes.overlay} data-refused={refused || undefined}>
      <Paper role="status" shadow="lg" p="xl" maw={420} ta="center" withBorder>
        <Glyph size={36} stroke={1.5} aria-hidden />
        <Text fw={600}>{refused ? offer.refusal : offer.invitation}</Text>
      </Paper>
    </div>
  );
}
