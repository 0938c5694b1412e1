import { render, screen } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { useState } from 'react';
import { expect, test, vi } from 'vitest';
import { ConfirmDialog } from '../../src/ui/confirm-dialog.tsx';
import { ThemeProvider } from '../../src/ui/theme-provider.tsx';

const Confirm = (props) => (
  <ConfirmDialog title="Delete it?" confirmLabel="Yes" {...props}>
    For good.
  </ConfirmDialog>
);

test('a confirmation cannot be cancelled once it is under way', async () => {
  const onClose = vi.fn();
  const { rerender } = render(<Confirm pending onClose={onClose} />, { wrapper: ThemeProvider });
  await userEvent.click(screen.getByRole('button', { name: 'Cancel' }));
  await userEvent.keyboard('{Escape}');
  expect(onClose).not.toHaveBeenCalled();

  rerender(<Confirm onClose={onClose} />);
  await userEvent.keyboard('{Escape}');
  expect(onClose).toHaveBeenCalledOnce();
});

test('the focus stays in its panel when a dialog deletes the button that opened it', async () => {
  function Comments() {
    const [step, setStep] = useState('listed');
    return (
      <section aria-label="Comments">
        {step !== 'deleted' && <button onClick={() => setStep('asking')}>Delete</button>}
        {step === 'asking' && <Confirm onConfirm={() => setStep('deleted')} />}
      </section>
    );
  }
  render(<Comments />, { wrapper: ThemeProvider });
  await userEvent.click(screen.getByRole('button', { name: 'Delete' }));
  await userEvent.click(screen.getByRole('button', { name: 'Yes' }));
  expect(screen.getByRole('region', { name: 'Comments' })).toHaveFocus();
});
