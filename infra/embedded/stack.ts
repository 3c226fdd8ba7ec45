import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { KEPT_WARM } from '../bundles.ts';
import { distPath } from '../paths.ts';
import { type FunctionPlan, readBlueprint } from './blueprint.ts';
import { dataFiles } from './data-directory.ts';
import { httpApi } from './gateway/api.ts';
import { namingDiskFailure, withNews } from './gateway/disk-routes.ts';
import { Gateway } from './gateway/gateway.ts';
import { News } from './gateway/news.ts';
import { outboxRoutes } from './gateway/outbox-routes.ts';
import { signIns } from './gateway/sign-ins.ts';
import { site } from './gateway/site.ts';
import { TEXT_REPLIES_PATH, textReplies } from './gateway/text-replies.ts';
import { Tokens } from './gateway/tokens.ts';
import { Functions } from './lambda/functions.ts';
import { chooseDelivery } from './outlets/choose.ts';
import { seedAgency } from './seed.ts';
import { openTable } from './services/dynamodb.ts';
import { Endpoint } from './services/endpoint.ts';
import { FaultInjector } from './services/faults.ts';
import { MessageOutbox } from './sns/outbox.ts';
import { Topics } from './sns/topics.ts';
import { Triggers } from './sns/triggers.ts';
import { StepFunctions } from './step-functions/service.ts';
import { Disk } from './storage/disk.ts';
import { Clock } from './time/clock.ts';
import { ClockControl } from './time/control.ts';
import { Schedule } from './time/schedule.ts';
import type { LogLine, ServiceCall, Stack, StackOptions } from './types.ts';

export type * from './types.ts';

/** `onStop` takes what must be undone, in the order in which it was done. */
async function assemble(options: StackOptions, onStop: (undo: () => unknown) => void): Promise<Omit<Stack, 'stop'>> {
  const { record = false, throttle = true, sns = {} } = options;
  const blueprint = readBlueprint();
  const files = dataFiles(options.dataDir);
  const clock = new Clock(options.clock);
  const faults = new FaultInjector();
  const [calls, logs]: [ServiceCall[], LogLine[]] = [[], []];

  // The table's lock is the whole directory's, so it is taken before any other file is touched.
  const { dataDir, backups, onDisk: report } = options;
  const disk =
    dataDir === undefined ? undefined : await Disk.open({ dataDir, backups, report, now: () => clock.instant() });
  onStop(() => disk?.close());
  const news = new News(disk);
  const table = await openTable(blueprint.table, disk, (pk) => news.written(pk));
  onStop(() => table.close());
  const endpoint = new Endpoint(faults, record ? (call) => calls.push(call) : undefined);
  await endpoint.start();
  onStop(() => endpoint.stop());

  const delivery = await chooseDelivery(options);
  const { deliver, outlets } = delivery;
  const gateway = new Gateway(options);
  const environment = ({ bundle, environment: own }: FunctionPlan): Record<string, string> => ({
    ...own,
    ...('PUBLIC_URL' in own && { PUBLIC_URL: gateway.publicUrl }),
    ...delivery.environment,
    ...endpoint.environment(bundle),
  });
  const log = (line: LogLine): void => {
    if (record) logs.push(line);
    options.onLog?.(line);
  };
  const functions = new Functions(blueprint.functions, { clock, instances: options.instances ?? {}, environment, log });
  onStop(() => functions.stop());
  onStop(() => clock.stop());
  onStop(() => gateway.stop());
  onStop(() => news.stop());
  await gateway.start();
  const keptWarm = options.keepWarm ? KEPT_WARM : [];
  const loading = [...(options.warm ?? []), ...keptWarm].map((bundle) => functions.warm(bundle));
  for (const bundle of blueprint.scheduled) void functions.warm(bundle);

  const topics = new Topics(clock, sns.confirmEmail ?? true, files.topics);
  const outbox = new MessageOutbox(clock, topics, new Triggers(blueprint, functions, clock), files);
  const states = new StepFunctions(blueprint.stateMachine, { functions, clock, record });
  endpoint.services = { dynamodb: table, states, ...(await delivery.services(clock, topics, outbox)) };

  const { agency, outcome } = await seedAgency(options, table, functions);
  const schedule = new Schedule(clock, functions, blueprint.scheduled);
  const control = new ClockControl(clock, functions, schedule);
  // This restarts the executions of open downtimes, and makes people's topics. Only a new agency's topics are waited
  // for, and not if the real SNS, which may be out of reach, or the pacing of a test page would hold up dispatching.
  const firstRun = Promise.race([schedule.fire(), once(functions.changes, 'parked')]);
  // The real SNS may be out of reach, so a rehearsal is waited for only briefly.
  const rehearsals = Promise.allSettled(keptWarm.map((bundle) => functions.invoke(bundle, { warmUp: true })));
  loading.push(Promise.race([rehearsals.then(() => undefined), sleep(1000, undefined, { ref: false })]));
  await Promise.all(outcome === 'loaded' && deliver !== 'aws' ? [...loading, firstRun] : loading);
  if (options.schedule ?? true) schedule.start();

  const tokens = new Tokens(clock, files.key, report);
  const replies = textReplies(outbox, options.textGateway?.replySecret, agency.country);
  const others = withNews(outboxRoutes(outbox, tokens, delivery), news, tokens);
  gateway.open({
    api: namingDiskFailure(httpApi(blueprint.routes, { functions, tokens, clock, throttle }), disk),
    embedded: (request, url) => (url.pathname.startsWith(TEXT_REPLIES_PATH) ? replies : others)(request, url),
    site: site(distPath('web'), { auth: 'link', deliver }),
  });
  return {
    url: gateway.url,
    publicUrl: gateway.publicUrl,
    plainUrl: gateway.plainUrl,
    agency: { name: agency.name, outcome },
    ...(await signIns(tokens, agency, gateway.publicUrl)),
    token: (request) => tokens.issue(request),
    clock: control,
    idle: () => control.idle(),
    tick: () => schedule.fire().then(() => control.idle()),
    invoke: (bundle, event) => functions.invoke(bundle, event),
    recycle: (bundle) => functions.recycle(bundle),
    outbox,
    outlets,
    disk,
    executions: () => [...states.executions.values()].map(({ view }) => view),
    failExecutions() {
      for (const execution of states.executions.values()) execution.end('FAILED', { error: 'States.Runtime' });
    },
    faults,
    calls,
    logs,
    environment: (bundle) => environment(functions.plan(bundle)),
  };
}

/** Runs the built functions and the synthesized template in this process, without AWS. */
export async function startStack(options: StackOptions): Promise<Stack> {
  const undos: (() => unknown)[] = [];
  let stopping: Promise<void> | undefined;
  const undoAll = async (): Promise<void> => {
    for (const undo of undos.toReversed()) await undo();
  };
  const stop = (): Promise<void> => {
    stopping ??= undoAll();
    return stopping;
  };
  try {
    return { ...(await assemble(options, (undo) => undos.push(undo))), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
