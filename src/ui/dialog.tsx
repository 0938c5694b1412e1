import { Modal, type ModalProps } from '@mantine/core';
import { useEffect, useState } from 'react';

/** A menu's item goes when its menu closes, so the menu's button stands in for it. */
function findOpener(): Element | null {
  const buttonId = document.activeElement?.closest('[role=menu]')?.getAttribute('aria-labelledby');
  return buttonId ? document.getElementById(buttonId) : document.activeElement;
}

/** A modal that is open for as long as it is mounted, so that its state starts afresh each time. */
export function Dialog(props: Omit<ModalProps, 'opened'>) {
  // Mantine gives the focus back when a modal closes, but not when it is unmounted.
  const [opener] = useState(findOpener);
  useEffect(() => {
    if (!(opener instanceof HTMLElement)) return;
    // A menu that has just closed gives the focus to its button, which is now behind the dialog.
    const handBack = ({ relatedTarget }: FocusEvent) => {
      if (relatedTarget instanceof HTMLElement) relatedTarget.focus();
    };
    const region = opener.closest<HTMLElement>('section, main');
    opener.addEventListener('focus', handBack);
    return () => {
      opener.removeEventListener('focus', handBack);
      // The opener may have gone with the thing that the dialog deleted.
      if (!opener.isConnected) region?.setAttribute('tabindex', '-1');
      (opener.isConnected ? opener : region)?.focus({ preventScroll: true });
    };
  }, [opener]);
  return <Modal opened {...props} />;
}
