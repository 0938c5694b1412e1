import type { Problem, Route } from '../../api/contract/index.ts';

/** Passing the reply through its schema keeps back whatever the contract does not list. */
export function respond(route: Route, result: unknown): Response {
  const reply = route.reply.parse(result);
  if (reply === undefined) return new Response(null, { status: 204 });
  if (!(reply instanceof Blob)) return Response.json(reply, { status: route.status });
  return new Response(reply, {
    headers: {
      'Content-Type': reply.type || 'application/octet-stream',
      'Content-Length': String(reply.size),
      ...(route.isImmutable && {
        'Cache-Control': 'private, max-age=31536000, immutable',
        Vary: 'Authorization',
      }),
    },
  });
}

export function respondWithProblem(problem: Problem): Response {
  const headers = new Headers({ 'Content-Type': 'application/problem+json' });
  if (problem.code === 'unauthenticated') headers.set('WWW-Authenticate', 'Bearer');
  return Response.json(problem, { status: problem.status, headers });
}
