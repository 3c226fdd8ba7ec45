/** `crypto.randomUUID` is missing on a plain-HTTP LAN, and this is not. */
export const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => byte.toString(16).padStart(2, '0')).join('');
