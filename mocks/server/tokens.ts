const PREFIX = 'demo.';

/**
 * The sign-in is a demo, so a token only names its user. Signing in therefore writes nothing, and
 * works on a full disk, when someone has to get in to make room.
 */
export const tokenFor = (userId: string) => PREFIX + userId;

export function userIdOf(request: Request): string | null {
  const [scheme, token] = request.headers.get('Authorization')?.split(' ') ?? [];
  if (scheme !== 'Bearer' || !token?.startsWith(PREFIX)) return null;
  return token.slice(PREFIX.length);
}
