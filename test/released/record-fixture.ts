// Records the fixture of a new stored format: `npm run build && npx tsx test/released/record-fixture.ts`.
// A released format's fixture is never recorded again.
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildArchive } from '../../client/archive.ts';
import { LOG_FORMAT } from '../../functions/domain/log/entry.ts';
import { packagePath } from '../../infra/paths.ts';
import { busyNight } from '../support/busy-night.ts';
import { startTestStack } from '../support/stack.ts';

const fixture = packagePath('test', 'fixtures', `format-${LOG_FORMAT}`);
if (existsSync(fixture)) throw new Error(`Format ${LOG_FORMAT} has its fixture already.`);

const dataDir = mkdtempSync(join(tmpdir(), 'caddown-fixture-'));
const clock = { frozen: true, start: '2026-03-14T07:00:00.000Z' };
const stack = await startTestStack({ dataDir, clock, schedule: false, publicUrl: 'https://caddown.example.org' });
const { commander } = stack.api;
const tokenIn = (messages, path) =>
  messages.map(({ body }) => body.match(new RegExp(`/${path}/(\\w+)`))?.[1]).find(Boolean);

async function play(downtimeId, commands) {
  for (const { problem } of await commander.sendBatch(downtimeId, commands))
    if (problem) throw new Error(problem.detail);
  await stack.idle();
}

// One downtime that has run its course, and one that is under way.
const { declaration, commands } = busyNight(clock.start);
const past = await stack.declare(declaration);
await play(past, commands);
await stack.outbox.reply('+17575550101', 'on my way');
await play(past, [
  { type: 'RestoreCad' },
  { type: 'MoveUnits', unitIds: ['Z1'], anyway: true },
  { type: 'MarkEnteredInCad', cardId: 'overdose', cadNumber: '26-1188', anyway: true },
  { type: 'EndHybrid', reason: 'Shift change' },
  { type: 'SendSurvey' },
]);
const answers = { notice: 2, equipped: false, change: 'More pads' };
await stack.api.public.post(`/surveys/${tokenIn(stack.takeMessages(), 's')}/answers`, { answers });
await play(past, [{ type: 'CloseSurvey' }]);
await play(past, [
  { type: 'AddAction', issue: 'Too few pads', action: 'Restock the go-kit', ownerId: 'ems01', dueDate: '2026-06-01' },
  { type: 'ApprovePlan' },
]);
await stack.clock.advance(7200, { ticks: 1 });
stack.takeMessages();
const live = await stack.declare({ lastRunNumber: '00411' });
await play(live, [{ id: 'first', type: 'OpenCard', unitId: 'M4', fields: { location: '12 Peña Blvd' } }]);
await stack.tick();

const archive = await buildArchive(commander, [await commander.get(`/downtimes/${past}`)]);
const views = ['', '/cards', '/board', '/command-post', '/radio-log', '/flags', '/paging', '/review'];
const paths = [
  '/agency',
  '/audit',
  '/actions',
  ...[past, live].flatMap((id) => views.map((view) => `/downtimes/${id}${view}`)),
];
const expected = {
  now: stack.clock.now(),
  past,
  live,
  pageToken: tokenIn(stack.takeMessages(), 'a'),
  answers: Object.fromEntries(await Promise.all(paths.map(async (path) => [path, await commander.get(path)]))),
};
await stack.stop();

// The sign-in key stays behind, and so do LevelDB's lock and calendar.
cpSync(dataDir, join(fixture, 'data'), { recursive: true, filter: (path) => !/(\.key|LOCK|LOG(\.old)?)$/.test(path) });
writeFileSync(join(fixture, 'archive.zip'), archive);
writeFileSync(join(fixture, 'expected.json'), `${JSON.stringify(expected)}\n`);
rmSync(dataDir, { recursive: true });
