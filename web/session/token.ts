interface Claims {
  username?: string;
  exp?: number;
  auth_time?: number;
}

/** Only the server checks the signature. */
export function claimsIn(token = ''): Claims {
  try {
    const bytes = atob((token.split('.')[1] ?? '').replaceAll('-', '+').replaceAll('_', '/'));
    return JSON.parse(new TextDecoder().decode(Uint8Array.from(bytes, (each) => each.charCodeAt(0)))) ?? {};
  } catch {
    return {};
  }
}

export const usernameIn = (token: string): string | undefined => claimsIn(token).username;
