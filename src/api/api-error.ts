import type { Permission } from '../access/index.ts';
import type { Problem, ProblemCode } from './contract/index.ts';

/** The API's own codes, and two for when it gave no answer that the contract knows. */
type ApiErrorCode = ProblemCode | 'unreachable' | 'unexpected-reply';

type Details = Pick<Problem, 'status' | 'detail' | 'missing' | 'errors'> & { code: ApiErrorCode };

/** A request that failed. Its message is the problem's detail, and is fit to show. */
export class ApiError extends Error {
  override name = 'ApiError';
  readonly code: ApiErrorCode;
  /** 0 when there was no reply. */
  readonly status: number;
  /** The permissions that a 403 names. */
  readonly missing: Permission[];
  /** The message for each field that a 422 names, by its dotted path in the input. */
  readonly fieldErrors: Record<string, string>;

  constructor(
    { code, status, detail, missing = [], errors = [] }: Details,
    options?: ErrorOptions,
  ) {
    super(detail, options);
    this.code = code;
    this.status = status;
    this.missing = missing;
    this.fieldErrors = Object.fromEntries(errors.map(({ field, message }) => [field, message]));
  }
}

/** Whether this is an API error and, if codes are given, has one of them. */
export function isApiError(error: unknown, ...codes: ApiErrorCode[]): error is ApiError {
  return error instanceof ApiError && (codes.length === 0 || codes.includes(error.code));
}
