const SEPARATOR = ' / ';

const partsOf = (hazard: string | null | undefined): string[] => (hazard ? hazard.split(SEPARATOR) : []);

const gist = (part: string): string => part.trim().toLowerCase();

/** Every hazard in any of them, once. */
export function joinHazards(...hazards: (string | null | undefined)[]): string | undefined {
  const parts = hazards.flatMap(partsOf);
  const firsts = parts.filter((part, index) => parts.findIndex((each) => gist(each) === gist(part)) === index);
  return firsts.join(SEPARATOR) || undefined;
}

/** An edit of `seen` into `typed`, made on a card that holds `held`. What its author never saw stays. */
export function reviseHazard(
  held: string | undefined,
  seen: string | null | undefined,
  typed: string | null | undefined,
): string | undefined {
  const kept = new Set(partsOf(typed).map(gist));
  const removed = partsOf(seen)
    .map(gist)
    .filter((part) => !kept.has(part));
  return joinHazards(...partsOf(held).filter((part) => !removed.includes(gist(part))), typed);
}

/** Whether `revised` still holds words that the edit struck out, as it does where someone else has written on from them. */
export const keepsStruckOut = (
  revised: string | null,
  seen: string | null | undefined,
  typed: string | null | undefined,
): boolean =>
  partsOf(seen)
    .map(gist)
    .some((part) => !gist(typed ?? '').includes(part) && gist(revised ?? '').includes(part));
