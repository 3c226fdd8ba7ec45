import * as z from 'zod';
import { identifier } from '../../domain/values.ts';
import { API_PREFIX } from './route.ts';

export const DOWNTIMES = `${API_PREFIX}/downtimes`;
export const DOWNTIME = `${DOWNTIMES}/{downtimeId}`;

export const downtimeParams = z.object({ downtimeId: identifier });
