import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import type { Route } from '../contract/index.ts';
import { useAccountClient } from '../session-context.ts';
import type { WriteOptions } from '../account-client.ts';

/** Reads a route. Its path and its input are the cache key. */
export function useRead<Input extends object, Reply>(
  route: Route<Input, Reply>,
  input: NoInfer<Input>,
) {
  return useQuery(useReadOptions(route, input));
}

/** Reads a list that is searched or paged: the last result stays until the next arrives. */
export function useSearch<Input extends object, Reply>(
  route: Route<Input, Reply>,
  input: NoInfer<Input>,
) {
  return useQuery({ ...useReadOptions(route, input), placeholderData: keepPreviousData });
}

function useReadOptions<Input extends object, Reply>(route: Route<Input, Reply>, input: Input) {
  const { call } = useAccountClient();
  return {
    queryKey: [route.path, input],
    queryFn: ({ signal }: { signal: AbortSignal }) => call(route, input, signal),
  };
}

/** Calls a route on demand. A `signal` beside the input cancels it. */
export function useWrite<Input extends object, Reply>(
  route: Route<Input, Reply>,
  options?: WriteOptions,
) {
  const { call } = useAccountClient();
  return useMutation({
    mutationFn: ({ signal, ...input }: Input & { signal?: AbortSignal }) =>
      call(route, input as Input, signal, options),
  });
}
