import { readAgencyFile } from '../../cli/agency-file.ts';
import { ApiClient } from '../../client/api-client.ts';
import type { CommandDraft } from '../../functions/domain/downtime/commands.ts';
import { addSeconds } from '../../functions/domain/time.ts';
import { type Stack, startStack } from '../../infra/embedded/stack.ts';

const UNITS = 200;
const OPEN = 300;
const CLOSED = 5000;
/** The units with higher numbers are left free. */
export const BUSY_UNITS = 150;

const BATCH = 500;
const STREETS = ['Cannery St', 'Osprey Way', 'Shore Dr', 'Lighthouse Rd', 'Ketch Pl', 'Dune Crest Blvd', 'Inlet Ave'];
const TYPES = ['Fall', 'Chest pain', 'Breathing difficulty', 'Traffic collision', 'Sick person'];

type Draft = CommandDraft & { id?: string };

const unitOf = (index: number): string => `M${(index % UNITS) + 1}`;

function call(index: number, at: string): Draft {
  const fields = {
    location: `${index + 1} ${STREETS[index % STREETS.length]}`,
    callType: TYPES[index % TYPES.length],
    description: 'The caller is with the patient, who is awake and breathing',
    // A call that is being timed has no priority yet. It would sort below those of priority 1, and out of the drawn rows.
    priority: String((index % 2) + 2),
    ...(index % 23 === 0 && { hazard: 'Dog in the yard' }),
  };
  return { type: 'OpenCard', id: `card${index}`, at, fields };
}

/** A run from its call to its close. Calls are 15 seconds apart, so each unit has cleared before its next. */
function closedRun(index: number, began: string): Draft[] {
  const at = (seconds: number): string => addSeconds(began, index * 15 + seconds);
  const on = { cardId: `card${index}`, unitId: unitOf(index) };
  return [
    call(index, at(0)),
    { type: 'AssignUnit', ...on, at: at(40) },
    { type: 'SetUnitStatus', ...on, status: 'enRoute', at: at(90) },
    { type: 'SetUnitStatus', ...on, status: 'onScene', at: at(400) },
    { type: 'SetUnitStatus', ...on, status: 'available', disposition: 'TREATED', at: at(1200) },
    { type: 'CloseCard', cardId: on.cardId, at: at(1260) },
    { type: 'LogRadioMessage', unitId: on.unitId, text: 'Returning to station', at: at(1300) },
  ];
}

function openRun(index: number, now: string): Draft[] {
  const at = addSeconds(now, index * 2 - 700);
  const on = { cardId: `card${CLOSED + index}`, unitId: unitOf(index), at };
  const response: Draft[] = [
    { type: 'AssignUnit', ...on },
    { type: 'SetUnitStatus', ...on, status: index % 2 ? 'onScene' : 'enRoute' },
  ];
  return [call(CLOSED + index, at), ...(index < BUSY_UNITS ? response : [])];
}

/** A day-old downtime with 200 units, 300 open cards and 5,000 closed ones. */
export async function startBigBoard(): Promise<Stack> {
  const lineup = Array.from({ length: UNITS }, (_, index) => ({
    id: unitOf(index),
    station: `Station ${(index % 40) + 1}`,
    logins: [],
  }));
  const stack = await startStack({ agency: { ...readAgencyFile(), lineup, tree: [] }, throttle: false });
  try {
    const api = new ApiClient(stack.url, stack.tokens.supervisor);
    const began = addSeconds(stack.clock.now(), -86_400);
    const declaration = { kind: 'unplanned', at: began, lastRunNumber: '26-010000' };
    const { downtime } = await api.post<{ downtime: { id: string } }>('/downtimes', declaration);
    const send = async (commands: Draft[]): Promise<void> => {
      for (let from = 0; from < commands.length; from += BATCH) {
        const results = await api.sendBatch(downtime.id, commands.slice(from, from + BATCH));
        for (const result of results) if (result.outcome === 'refused') throw new Error(result.problem.detail);
      }
    };
    await send(Array.from({ length: CLOSED }, (_, index) => closedRun(index, began)).flat());
    await send(Array.from({ length: OPEN }, (_, index) => openRun(index, stack.clock.now())).flat());
    return stack;
  } catch (error) {
    await stack.stop();
    throw error;
  }
}
