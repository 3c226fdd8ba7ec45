import * as z from 'zod';
import { readAgency } from '../../adapters/agency.ts';
import { now, setting } from '../../adapters/aws.ts';
import { issueHeartbeatToken, readHeartbeat, removeHeartbeat } from '../../adapters/heartbeat.ts';
import { ADMINS, DISPATCHERS } from '../../domain/access/roles.ts';
import { type HeartbeatStatus, heartbeatSchema, heartbeatStatus } from '../../domain/readiness/heartbeat.ts';
import { API_PREFIX, route } from '../http/route.ts';
import { HEARTBEAT_CALLS } from './link-routes.ts';

const path = `${API_PREFIX}/heartbeat`;

async function status(): Promise<HeartbeatStatus> {
  const [{ readiness }, heartbeat] = await Promise.all([readAgency(), readHeartbeat()]);
  return heartbeatStatus(heartbeat, readiness.heartbeatSilenceSeconds, now());
}

const getHeartbeat = route({
  method: 'GET',
  path,
  operationId: 'getHeartbeat',
  summary: "Whether CAD's heartbeat is being heard",
  roles: [...DISPATCHERS, ...ADMINS],
  response: heartbeatSchema,
  handle: status,
});

const createHeartbeat = route({
  method: 'POST',
  path,
  operationId: 'createHeartbeat',
  summary: "Make the heartbeat's secret URL. Any earlier one stops working.",
  roles: ADMINS,
  response: z.object({ url: z.string().describe('Shown only this once'), heartbeat: heartbeatSchema }),
  async handle({ user }) {
    const token = await issueHeartbeatToken(user.username);
    return { url: `${setting('PUBLIC_URL')}${HEARTBEAT_CALLS}/${token}`, heartbeat: await status() };
  },
});

const deleteHeartbeat = route({
  method: 'DELETE',
  path,
  operationId: 'removeHeartbeat',
  summary: 'Stop listening for a heartbeat',
  roles: ADMINS,
  response: heartbeatSchema,
  async handle() {
    await removeHeartbeat();
    return status();
  },
});

export const heartbeatRoutes = [getHeartbeat, createHeartbeat, deleteHeartbeat];
