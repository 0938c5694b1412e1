import type { InputOf, ReplyOf, Route } from '../../api/contract/index.ts';
import type { Host } from '../host.ts';
import type { Caller } from './callers.ts';

type CallerOf<R extends Route> = R['needs'] extends 'nothing' ? null : Caller;

/** Runs inside the request's transaction, so it may await nothing but the database. */
export type Work<R extends Route> = (input: InputOf<R>, caller: CallerOf<R>) => Promise<ReplyOf<R>>;

export interface Stage<R extends Route> {
  /** Runs work in a transaction, under all of the backend's checks. */
  transact: <T>(work: (caller: CallerOf<R>) => Promise<T>) => Promise<T>;
  host: Host;
  request: Request;
}

/** For a route with slow work, such as reading a file, to do before or after its transaction. */
export interface StagedWork<R extends Route> {
  inStages: (input: InputOf<R>, stage: Stage<R>) => Promise<ReplyOf<R>>;
}

export type Handler<R extends Route> = Work<R> | StagedWork<R>;

/** One handler for each route of a group, with none missing. */
export type Handlers<Routes extends Record<string, Route>> = {
  [Name in keyof Routes]: Handler<Routes[Name]>;
};
