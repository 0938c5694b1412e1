import type { ReactNode } from 'react';

export function ImportProvider({ children }: { children: ReactNode }) {
  return children;
}
