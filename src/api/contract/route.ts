import * as z from 'zod/mini';
import type { Requirement } from '../../access/index.ts';

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export interface Route<Input = unknown, Reply = unknown> {
  method: Method;
  /** Under `/api`. A segment such as `:id` carries the input's field of that name. */
  path: string;
  /** Who may call it. A handler may refuse more, for the record at hand. */
  needs: 'nothing' | 'sign-in' | Requirement;
  input: z.ZodMiniType<Input>;
  reply: z.ZodMiniType<Reply>;
  /**
   * How the input outside the path travels. `container`: JSON with Blobs in it. `file`: the
   * field `file` as the whole body. Otherwise as JSON, or for GET and DELETE as the query.
   */
  body?: 'container' | 'file';
  /** The largest body that a server takes, where that is not one megabyte. */
  maxMegabytes?: number;
  /** It changes nothing, although its input is too large for a GET. */
  onlyReads?: true;
  /** Its reply never changes, so a browser may keep it for good. */
  isImmutable?: true;
  /** The status of a success, where it is not 200, or 204 for an empty reply. */
  status?: 201;
}

export type InputOf<R extends Route> = z.output<R['input']>;
export type ReplyOf<R extends Route> = z.output<R['reply']>;

/** Declares a route. The client and the handlers both take their types from it. */
export function route<Input, Reply, const Needs extends Route['needs']>(
  address: `${Method} /${string}`,
  declaration: Omit<Route<Input, Reply>, 'method' | 'path' | 'needs'> & { needs: Needs },
): Route<Input, Reply> & { needs: Needs } {
  const [method, path] = address.split(' ') as [Method, string];
  return { method, path, ...declaration };
}

export const API_PREFIX = '/api';

export const isRead = ({ method, onlyReads }: Route) => onlyReads ?? method === 'GET';

export const usesQuery = ({ method }: Route) => method === 'GET' || method === 'DELETE';

export const noInput = z.object({});
export const noReply = z.undefined();
export const blob = z.custom<Blob>((value) => value instanceof Blob, 'Expected a file');
