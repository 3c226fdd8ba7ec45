/** Text that does not say what it should. Whoever catches it knows the field, flag or cell that held it. */
export class Unreadable extends Error {}

const QUOTED_CHARACTERS = 60;

export const quoted = (text: string): string =>
  `"${text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text}"`;
