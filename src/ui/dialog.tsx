import { Modal, type ModalProps } from '@mantine/core';
import { useEffect, useState } from 'react';

/** A modal that is open for as long as it is mounted, so that its state starts afresh each time. */
export function Dialog(props: Omit<ModalProps, 'opened'>) {
  // Mantine gives the focus back when a modal closes, but not when it is unmounted.
  const [opener] = useState(() => document.activeElement);
  useEffect(
    () => () => {
      if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    },
    [opener],
  );
  return <Modal opened {...props} />;
}
