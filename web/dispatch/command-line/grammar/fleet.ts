import type { State } from '../../../../functions/domain/downtime/state.ts';
import { callSignKey, unitNamed } from '../../../../functions/domain/units/call-signs.ts';

/** The letter for which a crew says a word, in the military and the police alphabets. */
const ALPHABET =
  `ALPHA ADAM BRAVO BOY BAKER CHARLIE CHARLES DELTA DAVID ECHO EDWARD FOXTROT FRANK GOLF GEORGE HOTEL HENRY
  KILO KING LIMA LINCOLN MIKE MARY PAPA PAUL ROMEO ROBERT SIERRA SAM TANGO TOM VICTOR XRAY ZULU ZEBRA`.split(/\s+/);

interface Sign {
  id: string;
  letters: string;
  number: string;
  kind: string;
}

const split = (key: string): [letters: string, number: string] => {
  const [, letters = '', number = ''] = /^(\D*)(.*)$/.exec(key) ?? [];
  return [letters, number];
};

/** The call signs of one board, as they are typed and as they are spoken. */
export class Fleet {
  private readonly keys = new Set<string>();
  private readonly signs: Sign[];

  constructor(private readonly state: State) {
    this.signs = state.units.values().map(({ id, kind = '' }) => {
      const key = callSignKey(id);
      const [letters, number] = split(key);
      this.keys.add(key);
      return { id, letters, number, kind: kind && callSignKey(kind) };
    });
  }

  /** The unit with this call sign, however it is spaced. */
  spelled(typed: string, key: string): string | undefined {
    return this.keys.has(key) ? (unitNamed(this.state, typed.toUpperCase()) ?? unitNamed(this.state, key)) : undefined;
  }

  /** The units that `Medic 6`, `med 6`, `Mike 6` or, for MEDIC 6, `M6` could be. */
  called(key: string): string[] {
    const [said, number] = split(key);
    if (!said || !number) return [];
    const initial = ALPHABET.includes(said) ? said.charAt(0) : undefined;
    return this.signs
      .filter((sign) => sign.number === number)
      .filter(({ letters, kind }) => letters.startsWith(said) || kind.startsWith(said) || letters === initial)
      .map(({ id }) => id);
  }

  /** The one unit that is called so. Where there are A units, A1 is a slip for one of them and never AIR1. */
  spoken(key: string): string | undefined {
    const [only, another] = this.called(key);
    const [said] = split(key);
    if (!only || another) return undefined;
    return said.length < 3 && this.signs.some(({ letters }) => letters === said) ? undefined : only;
  }

  numbered(digits: string): string[] {
    return this.signs.filter(({ number }) => number === callSignKey(digits)).map(({ id }) => id);
  }

  get ids(): string[] {
    return this.signs.map(({ id }) => id);
  }
}
