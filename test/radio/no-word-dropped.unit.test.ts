import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { termsOf } from '../../web/dispatch/command-line/grammar/terms.ts';
import { busyChannel, heard } from './channel.ts';
import { LINES } from './lines.ts';

const desk = busyChannel();
const RUNS = { seed: 1043, numRuns: 200 };

const spoken = LINES.filter(({ reading }) => !/^(\?|show)/.test(reading)).map(({ line }) => line.split(' '));
const vocabulary = [...new Set(LINES.flatMap(({ line }) => line.split(' ')))];
const nonsense = fc.stringMatching(/^zq[a-z]{3,6}$/);

/** A line that reads, with one more word somewhere in it. */
const withWord = (word) =>
  fc.tuple(fc.constantFrom(...spoken), word, fc.nat()).map(([words, added, place]) => ({
    added,
    line: words.toSpliced(place % (words.length + 1), 0, added).join(' '),
    was: words.join(' '),
  }));

const commandsOf = (line) => desk.read(line).steps?.map(({ command }) => command);

describe('no word is dropped', () => {
  it('asks about a word that it does not know, or records it as typed', () => {
    fc.assert(
      fc.property(withWord(nonsense), ({ added, line }) => {
        const reading = desk.read(line);
        if (reading.kind !== 'unclear') expect(JSON.stringify(commandsOf(line)).toLowerCase()).toContain(added);
      }),
      RUNS,
    );
  });

  it('makes no hospital, code or place of such a word, unless the line marks or spells out a place', () => {
    fc.assert(
      fc.property(withWord(nonsense), ({ added, line }) => {
        for (const command of commandsOf(line.replaceAll('"', '')) ?? []) {
          const { destination, disposition, location } = { ...command, ...command.fields, ...command.unitFields };
          expect(`${destination} ${disposition}`).not.toContain(added);
          if (!/\b(at|post|moving|covering|st|ave|5th)\b/i.test(line)) expect(`${location}`).not.toContain(added);
        }
      }),
      RUNS,
    );
  });

  it('never lets a word with a meaning of its own pass without effect', () => {
    const meaningful = fc.constantFrom(
      'not',
      'soon',
      '@1407',
      'mileage 45777',
      'code 1',
      'x7',
      'childrens',
      'assist',
      'a12',
      '10-99',
    );
    fc.assert(
      fc.property(withWord(meaningful), ({ added, line, was }) => {
        fc.pre(!was.includes(added));
        expect(heard(desk, line)).not.toBe(heard(desk, was));
      }),
      RUNS,
    );
  });

  it('puts every letter and digit of any line in exactly one term, and never throws', () => {
    const word = fc.oneof(
      { weight: 5, arbitrary: fc.constantFrom(...vocabulary) },
      fc.string({ unit: 'grapheme', maxLength: 4 }),
      fc.string({ maxLength: 4 }),
    );
    fc.assert(
      fc.property(fc.array(word, { minLength: 1, maxLength: 7 }), (words) => {
        const line = words.join(' ').trim();
        const letters = (text) => text.replace(/[^\p{L}\p{N}]/gu, '');
        const covered = termsOf(line, desk.context).map(({ from, to }) => line.slice(from, to));
        expect(letters(covered.join(''))).toBe(letters(line));
        expect(desk.read(line).kind).toMatch(/^(steps|unclear|unit|card|help|undo|find)$/);
      }),
      RUNS,
    );
  });

  it('takes a unit off its call only on a word that says so', () => {
    const says =
      /\b(av|avail\w*|clear|service|oos|duty|shift|quarters|barn|disregard|stand|cancel\w*|swap|switch|divert\w*|10-(7|8|22))\b/i;
    const line = fc.tuple(
      fc.constantFrom('m4', 'm5', 'm6', 'm7'),
      fc.array(fc.constantFrom(...vocabulary), { minLength: 1, maxLength: 3 }),
    );
    fc.assert(
      fc.property(line, ([unit, words]) => {
        const typed = [unit, ...words].join(' ');
        if (
          new RegExp(`^${unit} (available|outOfService|offDuty|inQuarters|DisregardUnit)`, 'i').test(heard(desk, typed))
        )
          expect(typed).toMatch(says);
      }),
      RUNS,
    );
  });
});
