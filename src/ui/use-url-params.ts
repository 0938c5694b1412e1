import { useNavigate, useSearch } from '@tanstack/react-router';

/** A screen's choices, kept in the URL as text. An empty one is not in use. */
export function useUrlParams<Name extends string>() {
  const search = useSearch({ strict: false });
  const navigate = useNavigate();
  return {
    get: (name: Name): string => [search[name]].flat()[0] ?? '',
    set: (changes: Partial<Record<Name, string>>, options?: { replace: boolean }) => {
      const params = Object.entries<string | undefined>(changes).map(
        ([name, value]) => [name, value === '' ? undefined : value] as const,
      );
      void navigate({
        to: '.',
        search: (before) => ({ ...before, ...Object.fromEntries(params) }),
        resetScroll: false,
        ...options,
      });
    },
  };
}
