import * as z from 'zod';
import { rules } from '../../functions/domain/downtime/commands.ts';
import { seededRandom } from '../../infra/embedded/services/faults.ts';
import type { Floor } from './floor.ts';

/** The edges of what the API accepts. `number` picks from a field's least and greatest. */
export const EXTREMES = {
  'the year 0026': { time: '0026-03-14T07:00:00Z', text: '=1+1"<script>&\r\n,;\t', number: (_min, max) => max },
  'before the year 0000': { time: '0000-01-01T00:00:00+23:59', text: '__proto__', number: (min) => min },
  'the year 0000': { time: '0000-01-01T00:00:00Z', text: 'constructor', number: () => Number.MIN_VALUE },
  'local mean time': { time: '1883-11-18T16:59:59.999Z', text: 'a\u0000\ud800\u202e\uffff%$&(\\', number: () => 1e21 },
  'the year 9999': { time: '9999-12-31T23:59:59.999Z', text: '🚑'.repeat(4000), number: () => 1e-7 },
  'after the year 9999': { time: '9999-12-31T23:59:59-23:59', text: '9'.repeat(400), number: (_min, max) => max },
};

const UNITS = ['M1', 'M2', 'M3', 'M4'];
/** Each of these changes the phase, so that they are sent in order. */
const ENDINGS = ['RestoreCad', 'ReportCadFailedAgain', 'EndHybrid', 'CancelDowntime', 'ApprovePlan'];

const jsonSchemas = new Map();
function jsonSchemaOf(type: string) {
  if (!jsonSchemas.has(type))
    jsonSchemas.set(type, z.toJSONSchema(rules.get(type).schema, { io: 'input', unrepresentable: 'any' }));
  return jsonSchemas.get(type);
}

/**
 * Sends every command in each phase, filled from its own schema with the extreme's values, so that a command is
 * covered from the day that it is added. It gives those that were accepted, and calls `afterPhase` along the way.
 */
export function sendExtremes(floor: Floor, extreme: (typeof EXTREMES)[keyof typeof EXTREMES], afterPhase = () => {}) {
  const random = seededRandom(1);
  const oneOf = (values) => values[Math.floor(random() * values.length)];
  const accepted = [];

  function existing(name: string) {
    const { state } = floor;
    const card = state.cards.values().at(-1);
    if (/CardIds?$/.test(name)) return oneOf(state.cards.keys());
    if (/^cardIds?$/.test(name)) return card?.id;
    if (/unitIds?$/i.test(name)) return card?.responses[0]?.unitId ?? (random() < 0.8 ? oneOf(UNITS) : undefined);
    const kept = { entryId: state.radioLog, flagId: state.flags, actionId: state.actions }[name];
    return kept?.keys().at(-1) ?? { ownerId: 'ems01', personId: 'ems01', noticeId: state.notices.at(-1)?.id }[name];
  }

  function fill(node, name: string, root) {
    if (node.$ref) return fill(root.$defs[node.$ref.split('/').at(-1)], name, root);
    const choices = node.anyOf ?? node.oneOf ?? node.allOf;
    if (choices) return fill(oneOf(choices.filter(({ type }) => type !== 'null')), name, root);
    if (node.enum || 'const' in node) return oneOf(node.enum ?? [node.const]);
    if (node.format === 'date-time') return random() < 0.6 ? extreme.time : floor.now;
    if (node.format === 'date') return extreme.time < '2' ? '2000-01-01' : '2199-12-31';
    const { minimum = -Number.MAX_VALUE, maximum = Number.MAX_VALUE } = node;
    const number = Math.min(Math.max(extreme.number(minimum, maximum), minimum), maximum);
    const entries = Object.entries(node.properties ?? {}).filter(
      ([key]) => node.required?.includes(key) || random() < 0.75,
    );
    const makers = {
      string: () => existing(name) ?? extreme.text.slice(0, node.maxLength),
      number: () => number,
      integer: () => Math.round(number),
      boolean: () => name === 'anyway' || random() < 0.5,
      array: () => [fill(node.items, name, root)],
      object: () => Object.fromEntries(entries.map(([key, child]) => [key, fill(child, key, root)])),
    };
    return makers[node.type]?.();
  }

  /** A field that is refused is left out, and a question gets its first answer, until the rest goes in. */
  function send(type: string, fixed = {}) {
    const schema = jsonSchemaOf(type);
    const command = { ...fill(schema, '', schema), id: `x${accepted.length}`, ...fixed };
    for (let tries = 0; tries < 6; tries += 1) {
      const { problem } = floor.attempt(command);
      if (!problem) return accepted.push(command);
      if (!problem.errors && !problem.choices) break;
      Object.assign(command, problem.choices?.[0].with);
      for (const { field } of problem.errors ?? []) {
        const path = field.split(/[.[\]]+/).filter(Boolean);
        delete path.slice(0, -1).reduce((parent, key) => parent?.[key], command)?.[path.at(-1)];
      }
    }
  }

  for (const ending of ['RestoreCad', 'EndHybrid', undefined]) {
    for (const [index, type] of [...rules.keys()].filter((each) => !ENDINGS.includes(each)).entries()) {
      if (index % 8 === 0) send('OpenCard', { late: true });
      if (index % 16 === 0) send('RecordPaperCard', { late: true, runNumber: `P${accepted.length}` });
      for (const late of [false, true]) send(type, { late });
      floor.pass(1);
    }
    afterPhase();
    if (ending)
      for (const late of [true, false]) send(ending, { late, reason: ending === 'EndHybrid' ? 'x' : undefined });
  }
  return accepted;
}
