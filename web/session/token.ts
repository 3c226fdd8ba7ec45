/** Whose token it is. Only the server checks the signature. */
export function usernameIn(token: string): string | undefined {
  try {
    const bytes = atob((token.split('.')[1] ?? '').replaceAll('-', '+').replaceAll('_', '/'));
    return JSON.parse(new TextDecoder().decode(Uint8Array.from(bytes, (each) => each.charCodeAt(0)))).username;
  } catch {
    return undefined;
  }
}
