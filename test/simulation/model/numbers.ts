import { type Fact, must, setAside } from './facts.ts';

/** How many calls CAD takes each time that it is back. */
const CALLS_IN_CAD = 3;

/** Promise 6: one run number names one call, or the clash is flagged. */
export class Numbers {
  /** The highest that either CAD or the board has given out. */
  private highest = 1000;
  /** CAD's last number, as the board was last told it. */
  private told: number | undefined;
  /** The cards that the board has numbered since. */
  private countedOn: string[] = [];
  /** What CAD gave out while it was back. */
  private readonly givenByCad = new Set<number>();

  constructor(lastRunNumber?: string) {
    this.told = lastRunNumber === undefined ? undefined : Number(lastRunNumber);
  }

  /** What a supervisor would read off CAD's monitor. */
  get cadsLast() {
    return String(Math.max(1000, ...this.givenByCad));
  }

  learn(fact: Fact) {
    const { command, before, after } = fact;
    const cards = [...after.cards.values()];
    const flagged = ({ id }) => after.flags.some(({ cardId, kind }) => cardId === id && kind === 'numberClash');
    must(new Set(cards.map(({ runNumber }) => runNumber)).size === cards.length, 6, 'Two cards have one run number.');

    if (before.phase === 'down' && after.phase === 'hybrid') {
      for (let call = 1; call <= CALLS_IN_CAD; call += 1) this.givenByCad.add(this.highest + call);
      this.highest += CALLS_IN_CAD;
    }
    if (command.lastRunNumber && !setAside(fact)) {
      const last = Number(command.lastRunNumber);
      for (const card of this.countedOn.map((id) => after.cards.get(id))) {
        const clashes = Number(card.runNumber) > this.told && Number(card.runNumber) <= last;
        const isCall = (card.status === 'open' || card.status === 'closed') && !card.entered;
        must(
          !clashes || !isCall || flagged(card),
          6,
          `CAD had reached ${last}, and run ${card.runNumber} is not flagged.`,
        );
      }
      [this.told, this.countedOn] = [last, []];
      // Read off CAD since it last failed, this says how far it really got.
      if (!fact.overtaken) for (const number of this.givenByCad) if (number > last) this.givenByCad.delete(number);
    }
    const opened = command.type === 'OpenCard' && cards.find(({ id }) => !before.cards.has(id));
    if (!opened || !/^\d+$/.test(opened.runNumber)) return;
    const number = Number(opened.runNumber);
    must(!this.givenByCad.has(number) || flagged(opened), 6, `CAD gave out ${number} while it was back.`);
    this.highest = Math.max(this.highest, number);
    this.countedOn.push(opened.id);
  }
}
