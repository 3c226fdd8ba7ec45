import { batch, signal } from '@preact/signals';
import { type Agency, agencySchema } from '../../functions/domain/agency/schema.ts';
import type { Problem } from '../../functions/domain/problem.ts';
import { api, problemOf } from '../session/api.ts';
import { refreshSession } from '../session/session.ts';
import { toast } from '../ui/index.ts';
import { draft, fieldErrors, saved, setDraft } from './draft.ts';
import { type Clash, merge } from './merge.ts';
import { unsaved, type Version } from './unsaved.ts';

export const busy = signal(false);
export const failure = signal<Problem | undefined>(undefined);

/** Someone else's version, which has been merged under the edits that are not saved yet. */
export const mergedWith = signal<{ theirs: Version; merged: Agency; clashes: Clash[] } | undefined>(undefined);

function blank(): Version {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return { version: 0, agency: { ...agencySchema.parse({ name: 'New', zone }), name: '' } };
}

const readLatest = (): Promise<Version> =>
  api<Version>('/agency').catch((error) => (problemOf(error).code === 'no-agency' ? blank() : Promise.reject(error)));

function adopt(theirs: Version): void {
  const mine = unsaved.peek();
  batch(() => {
    saved.value = theirs;
    if (!mine || mine.base.version === theirs.version) return;
    const { merged, clashes } = merge(mine.base.agency, mine.draft, theirs.agency);
    setDraft(merged, theirs);
    fieldErrors.value = [];
    mergedWith.value = { theirs, merged, clashes };
  });
}

export async function load(): Promise<void> {
  failure.value = undefined;
  try {
    adopt(await readLatest());
  } catch (error) {
    failure.value = problemOf(error);
  }
}

export function clearNotices(): void {
  batch(() => {
    fieldErrors.value = [];
    failure.value = undefined;
    mergedWith.value = undefined;
  });
}

export async function save(): Promise<void> {
  const mine = unsaved.peek();
  if (!mine || busy.peek()) return;
  busy.value = true;
  clearNotices();
  try {
    const body = { basedOn: mine.base.version, agency: mine.draft };
    const stored = await api<Version>('/agency', { method: 'PUT', body });
    batch(() => {
      // Whatever was typed while it was on its way stays, on top of the tidied phone numbers that came back.
      setDraft(merge(mine.draft, draft.peek() ?? mine.draft, stored.agency).merged, stored);
      saved.value = stored;
    });
    toast(`Saved as version ${stored.version}.`);
    // The session reads it again by itself later, so a failure here loses nothing.
    refreshSession().catch(() => undefined);
  } catch (error) {
    const problem = problemOf(error);
    if (problem.code === 'agency-changed') await load();
    else if (problem.errors) fieldErrors.value = problem.errors;
    else failure.value = problem;
  } finally {
    busy.value = false;
  }
}
