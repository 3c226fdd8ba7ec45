import { Question } from './grammar/clause.ts';
import { Misfit } from './grammar/leftovers.ts';
import { readLine } from './grammar/line.ts';
import type { LineContext, Offer, Reading } from './reading.ts';
import { Unclear } from './vocabulary.ts';

const MOST_OFFERS = 5;

export function previewOf(reading: Reading): string {
  if (reading.kind === 'steps') return reading.steps.map(({ says }) => says).join('; ');
  if (reading.kind === 'undo') return 'Undo your last entry';
  return reading.kind === 'help' ? 'Show all commands' : reading.says;
}

function attempt(line: string, context: LineContext): Reading | Unclear {
  try {
    return readLine(line.trim(), context);
  } catch (error) {
    if (error instanceof Unclear) return error;
    throw error;
  }
}

/** A line that would only raise another question is offered just where that question can be answered. */
function offersFor(asked: Unclear, context: LineContext): Offer[] {
  const lines = asked instanceof Question ? [...new Set(asked.lines)] : [];
  const offers = lines.flatMap((line): Offer[] => {
    const reading = attempt(line, context);
    if (!(reading instanceof Unclear)) return [{ line, label: previewOf(reading) }];
    const answerable = reading instanceof Question && !(reading instanceof Misfit) && reading.lines.length > 1;
    return answerable && reading.message !== asked.message ? [{ line, label: `${line} …` }] : [];
  });
  return offers
    .filter(({ label }, index) => offers.findIndex((each) => each.label === label) === index)
    .slice(0, MOST_OFFERS);
}

/** What a line would do, or the question that it raises and the lines that would answer it. Nothing is sent. */
export function parseLine(line: string, context: LineContext): Reading {
  const reading = attempt(line, context);
  if (!(reading instanceof Unclear)) return reading;
  return { kind: 'unclear', says: reading.message, choices: offersFor(reading, context) };
}
