import { act, renderHook } from '@testing-library/react';
import { expect, onTestFinished, test, vi } from 'vitest';
import { useDraft } from '../../src/ui/use-draft.ts';

test('a key typed while the last commit is on its way is kept, and a new value wins', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const commit = vi.fn();
  const { result, rerender } = renderHook((value) => useDraft(value, commit), { initialProps: '' });
  const type = (text) => act(() => result.current[1](text));

  type('r');
  act(() => vi.runAllTimers());
  expect(commit).toHaveBeenCalledExactlyOnceWith('r');
  type('ro');
  rerender('r');
  expect(result.current[0]).toBe('ro');

  rerender('from a link');
  expect(result.current[0]).toBe('from a link');
});
