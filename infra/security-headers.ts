/** Everything comes from the console's own origin. Only sign-in on AWS needs another, to fetch tokens. */
export function contentSecurityPolicy(signInOrigins: readonly string[] = []): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self' data:",
    "font-src 'self'",
    "manifest-src 'self'",
    "worker-src 'self'",
    ["connect-src 'self'", ...signInOrigins].join(' '),
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
}

export const PERMISSIONS_POLICY = 'camera=(), microphone=(), geolocation=()';

/** What the embedded server sends with the console. CloudFront sends the same, and HSTS. */
export const securityHeaders: Readonly<Record<string, string>> = {
  'content-security-policy': contentSecurityPolicy(),
  // A personal link's token is in its path.
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'permissions-policy': PERMISSIONS_POLICY,
};

/** Files in this folder have a hash in their name, and never change. */
export const HASHED_FOLDER = 'assets';
export const CACHE_FOR_GOOD = 'public, max-age=31536000, immutable';
export const ALWAYS_REVALIDATE = 'no-cache';
