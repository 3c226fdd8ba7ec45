import { fieldWords } from '../../functions/domain/cards/fields.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import type { Flag } from '../../functions/domain/flags/state.ts';
import { localDateTime } from '../../functions/domain/time.ts';

export const FLAG_WORDS: Record<Flag['kind'], { title: string; advice: string }> = {
  notApplied: {
    title: 'Not applied',
    advice: 'This is not on the board. If it still matters, enter it by hand from the details here.',
  },
  damaged: { title: 'Entries lost', advice: 'Check every card from that time against paper and the crews.' },
  afterDowntime: { title: 'After the end', advice: 'Check that someone has responded, and enter the card in CAD.' },
  reopened: {
    title: 'Card reopened',
    advice: 'Check whether the unit is still on the call, then close the card again.',
  },
  noCard: { title: 'No card', advice: 'Find out which call the unit was on. Put it on that card, or open one.' },
  overlap: { title: 'Two runs at once', advice: "Check the unit's times on both cards, and correct the wrong one." },
  outOfOrder: { title: 'Times out of order', advice: 'Ask the crew or check the paper card, and correct the time.' },
  disagreement: { title: 'Two versions', advice: 'Decide which is right, and correct the card if it shows the other.' },
  incomplete: { title: 'Incomplete', advice: 'Fill in what is missing on the card, if anyone knows it.' },
  numberClash: {
    title: 'One number, two calls',
    advice: 'Tell the crew and whoever does back-entry, and write the number that CAD gives it on the card.',
  },
  futureTime: { title: 'Timed in the future', advice: "Correct the time, and set that computer's clock." },
};

/** A message names a command by its type, such as `SetUnitStatus`. */
export function messageOf({ message, command }: Flag): string {
  const type = command?.type;
  return typeof type === 'string' ? message.replace(type, `The entry "${fieldWords(type).trim()}"`) : message;
}

const BOOKKEEPING = new Set(['id', 'type', 'late', 'seen', 'anyway', 'responseId', 'entryId', 'noticeId', 'flagId']);
const CODED = new Set(['status', 'stage', 'position', 'origin']);
const LABELS: Record<string, string> = { at: 'time', unitId: 'unit', unitIds: 'units', operator: 'entered by' };

/** Everything that was typed, by name, so that nothing of a kept command is hidden. */
export function commandDetails(command: object, state: State, prefix = ''): [string, string][] {
  return Object.entries(command).flatMap(([name, value]: [string, unknown]): [string, string][] => {
    if (value === undefined || (!prefix && BOOKKEEPING.has(name))) return [];
    const label = `${prefix}${LABELS[name] ?? fieldWords(name).replace(/card id$/, 'run')}`;
    if (Array.isArray(value) && value.every((each) => typeof each === 'string')) return [[label, value.join(', ')]];
    if (typeof value === 'object' && value)
      return commandDetails(value, state, name === 'fields' ? prefix : `${label} `);
    if (typeof value === 'boolean') return [[label, value ? 'yes' : 'no']];
    const text = String(value ?? 'empty');
    if (/cardId$/i.test(name)) return [[label, state.cards.get(text)?.runNumber ?? 'not in this downtime']];
    if (/^\d{4}-\d\d-\d\dT[\d:.]{12}Z$/.test(text) && Date.parse(text))
      return [[label, localDateTime(text, state.setup.zone)]];
    return [[label, CODED.has(name) ? fieldWords(text) : text]];
  });
}
