import { type Card, isTransport } from '../../../functions/domain/cards/card.ts';
import { addressOf } from '../../../functions/domain/cards/lookup.ts';
import { openCards } from '../../../functions/domain/cards/state.ts';
import { STATUS_WORDS } from '../../../functions/domain/units/events.ts';
import { currentRun, type Run, runsOn } from '../../../functions/domain/units/lookup.ts';
import {
  atWords,
  type LineContext,
  notBefore,
  type Reading,
  readTime,
  required,
  runWords,
  type Step,
  takeMarkedTime,
} from './reading.ts';
import { statusStep } from './status-step.ts';
import { cardNumbered, dispositionsOf, leadingStatus, leadingUnits, oneOf, Unclear } from './vocabulary.ts';

function assignStep(unitId: string, card: Card, words: string[], context: LineContext): Step {
  if (words.length > 1) throw new Unclear('Only a time may follow, such as 1412.');
  const at = notBefore(words[0] ? readTime(words[0], context) : undefined, card.receivedAt);
  return {
    says: `${unitId} dispatched to ${runWords(card)}${atWords(at, context)}`,
    command: { type: 'AssignUnit', cardId: card.id, unitId, at },
  };
}

function dispatch(unitId: string, words: string[], context: LineContext): Step {
  const [first, ...rest] = words;
  // A mistyped run number must not pass for a time, and send the unit to whichever card is on the screen.
  const named = first !== undefined && !/[@:]/.test(first);
  const card = named ? cardNumbered(context.state, first) : context.shown;
  if (!card) throw new Unclear(named ? `There is no run ${first}.` : `Add the run number: ${unitId} D 1043.`);
  return assignStep(unitId, card, named ? rest : words, context);
}

/** Dispositions and codes are often given just after the unit has cleared. */
function latestRun(unitId: string, { state }: LineContext): Run {
  const run = currentRun(state, unitId) ?? runsOn(openCards(state), unitId).at(-1);
  if (!run) throw new Unclear(`${unitId} is on no open card.`);
  return run;
}

function radioStep(unitId: string | undefined, words: string[], context: LineContext): Step {
  const [at, rest] = takeMarkedTime(words, context);
  const text = required(rest, 'Add what was said.');
  return {
    says: `Radio log${atWords(at, context)}: ${unitId ? `${unitId} ` : ''}“${text}”`,
    command: { type: 'LogRadioMessage', unitId, text, at },
  };
}

function noteStep(card: Card, words: string[], context: LineContext, from = ''): Step {
  const [at, rest] = takeMarkedTime(words, context);
  const text = from + required(rest, 'Add the note.');
  return { says: `Note on ${runWords(card)}: “${text}”`, command: { type: 'AddNote', cardId: card.id, text, at } };
}

type UnitVerb = (unitId: string, words: string[], context: LineContext) => Step;

const UNIT_VERBS = new Map<string, UnitVerb>(
  Object.entries({
    D: dispatch,
    DISPATCH: dispatch,
    SEND: dispatch,
    MSG: radioStep,
    OK: (unitId, words, context) => radioStep(unitId, ['OK', ...words], context),
    NOTE(unitId, words, context) {
      const run = currentRun(context.state, unitId);
      return run ? noteStep(run.card, words, context, `${unitId}: `) : radioStep(unitId, words, context);
    },
    POST(unitId, words, context) {
      const run = currentRun(context.state, unitId);
      if (run) throw new Unclear(`${unitId} is on run ${run.card.runNumber}. Clear it first: ${unitId} AV.`);
      required(words, 'Add the post that it is moving to.');
      return statusStep(unitId, 'enRoute', words, context);
    },
    RC(unitId, words, context) {
      const [at, untimed] = takeMarkedTime(words, context);
      const [status, rest] = leadingStatus(untimed) ?? [undefined, untimed];
      const location = rest.join(' ') || undefined;
      return {
        says: [`${unitId} answers roll call`, status && STATUS_WORDS[status], location].filter(Boolean).join(', '),
        command: { type: 'AnswerRollCall', unitId, status, location, at },
      };
    },
    ONSITE(unitId, words, context) {
      const [at, rest] = takeMarkedTime(words, context);
      const location = rest.join(' ') || undefined;
      return {
        says: `New card: ${unitId} has an on-site${location ? ` at ${location}` : ''}${atWords(at, context)}`,
        command: { type: 'OpenCard', origin: 'onSite', unitId, fields: { location }, at },
      };
    },
    DISPO(unitId, words, context) {
      const { card, response } = latestRun(unitId, context);
      const typed = required(words, 'Add the disposition code.');
      const disposition = oneOf(dispositionsOf(context.agency, isTransport(response)), typed) ?? typed;
      return {
        says: `${unitId} disposition ${disposition}, ${runWords(card)}`,
        command: { type: 'EditResponse', ...addressOf(card, response), fields: { disposition } },
      };
    },
    CODE(unitId, words, context) {
      const { card, response } = latestRun(unitId, context);
      const [kind, most] = isTransport(response) ? ['transport', 4] : ['response', 3];
      const code = Number(words.join(' '));
      if (!(code >= 1 && code <= most)) throw new Unclear(`Add the ${kind} code, 1 to ${most}.`);
      return {
        says: `${unitId} ${kind} code ${code}, ${runWords(card)}`,
        command: { type: 'EditResponse', ...addressOf(card, response), fields: { [`${kind}Code`]: code } },
      };
    },
  } satisfies Record<string, UnitVerb>),
);

function unitStep(unitId: string, words: string[], context: LineContext): Step {
  const status = leadingStatus(words);
  if (status) return statusStep(unitId, ...status, context);
  const [word = '', ...rest] = words;
  const verb = UNIT_VERBS.get(word.toUpperCase());
  if (verb) return verb(unitId, rest, context);
  if (/\d$/.test(word)) return dispatch(unitId, words, context);
  throw new Unclear(`After ${unitId}, type a status such as ER, OS, TX or AV, or MSG and what was said.`);
}

type CardVerb = (card: Card, words: string[], context: LineContext) => Step;

const CARD_VERBS = new Map<string, CardVerb>(
  Object.entries({
    NOTE: noteStep,
    CLOSE(card, words, { agency }) {
      const typed = words.join(' ');
      const disposition = typed ? (oneOf(dispositionsOf(agency), typed) ?? typed) : undefined;
      return {
        says: `Close ${runWords(card)}${disposition ? `, disposition ${disposition}` : ''}`,
        command: { type: 'CloseCard', cardId: card.id, disposition },
      };
    },
    PRI(card, words, { agency }) {
      const known = agency.codes.priorities.map(({ code, label }) => ({ value: code, names: [code, label] }));
      const typed = required(words, 'Add the priority.');
      const priority = known.length > 0 ? oneOf(known, typed) : typed;
      if (!priority) throw new Unclear(`The priorities are ${known.map(({ value }) => value).join(', ')}.`);
      return {
        says: `Priority ${priority} for ${runWords(card)}`,
        command: { type: 'EditCard', cardId: card.id, fields: { priority } },
      };
    },
    HAZARD(card, words) {
      const hazard = [card.fields.hazard, required(words, 'Add the hazard.')].filter(Boolean).join(' / ');
      return {
        says: `Hazard on ${runWords(card)}: “${hazard}”`,
        command: {
          type: 'EditCard',
          cardId: card.id,
          fields: { hazard },
          seen: { hazard: card.fields.hazard ?? null },
        },
      };
    },
    POLICE: (card, words) => ({
      says: `Make a police card for ${runWords(card)}`,
      command: { type: 'RequestPolice', cardId: card.id, reason: words.join(' ') || undefined },
    }),
  } satisfies Record<string, CardVerb>),
);

const steps = (...list: Step[]): Reading => ({ kind: 'steps', steps: list });

function aboutCard(card: Card, words: string[], context: LineContext): Reading {
  const [word, ...rest] = words;
  if (!word) return { kind: 'card', cardId: card.id, says: `Show ${runWords(card)}` };
  const verb = CARD_VERBS.get(word.toUpperCase());
  if (verb) return steps(verb(card, rest, context));
  const [unitIds, after] = leadingUnits(context.state, words);
  if (unitIds.length > 0) return steps(...unitIds.map((unitId) => assignStep(unitId, card, after, context)));
  throw new Unclear('After a run number, type a call sign, NOTE, PRI, HAZARD, POLICE or CLOSE.');
}

function aboutUnits(unitIds: string[], words: string[], context: LineContext): Reading {
  if (words.length > 0) {
    if (unitIds.length > 1 && words[0]?.toUpperCase() === 'ONSITE')
      throw new Unclear('An on-site starts with one unit.');
    return steps(...unitIds.map((unitId) => unitStep(unitId, words, context)));
  }
  const [unitId = '', another] = unitIds;
  if (another) throw new Unclear('Add a status such as ER, or a run number.');
  return { kind: 'unit', unitId, says: `Show what ${unitId} can do next` };
}

function aboutTheDesk(word: string, rest: string[], context: LineContext): Reading | undefined {
  switch (word) {
    case '?':
    case 'HELP':
      return { kind: 'help' };
    case 'UNDO':
      return { kind: 'undo' };
    case 'FIND':
      return { kind: 'find', text: rest.join(' '), says: 'Search all cards' };
    case 'LOG':
      return steps(radioStep(undefined, rest, context));
    case 'ROLLCALL':
      return steps({ says: 'Start a new roll call', command: { type: 'StartRollCall' } });
    case 'LAST': {
      const lastRunNumber = required(rest, 'Add the last run number that CAD used.');
      return steps({
        says: `CAD's last run was ${lastRunNumber}`,
        command: { type: 'LogLastRunNumber', lastRunNumber },
      });
    }
    case 'ADD': {
      const id = required(rest, 'Add the call sign.').toUpperCase();
      return steps({ says: `Put ${id} on duty`, command: { type: 'LoadLineup', units: [{ id }] } });
    }
    default:
      return undefined;
  }
}

function read(words: string[], context: LineContext): Reading {
  const [first = '', ...rest] = words;
  const [unitIds, afterUnits] = leadingUnits(context.state, words);
  if (unitIds.length > 0) return aboutUnits(unitIds, afterUnits, context);
  const general = aboutTheDesk(first.toUpperCase(), rest, context);
  if (general) return general;
  if (CARD_VERBS.has(first.toUpperCase())) {
    if (!context.shown) throw new Unclear(`Start with the run number: 1043 ${first.toUpperCase()}.`);
    return aboutCard(context.shown, words, context);
  }
  const card = cardNumbered(context.state, first);
  if (card) return aboutCard(card, rest, context);
  throw new Unclear(`${first.toUpperCase()} is not a unit on duty or a run. Type ? for help.`);
}

/** What a line would do. Nothing is sent. */
export function parseLine(line: string, context: LineContext): Reading {
  try {
    return read(line.trim().split(/\s+/), context);
  } catch (error) {
    if (error instanceof Unclear) return { kind: 'unclear', says: error.message };
    throw error;
  }
}
