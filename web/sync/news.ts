import { signal } from '@preact/signals';
import { ADMINS, DISPATCHERS } from '../../functions/domain/access/roles.ts';
import { api } from '../session/api.ts';
import { may } from '../session/session.ts';
import { isEmbedded } from '../session/sign-in.ts';
import { every, type Loop } from './loop.ts';

interface News {
  cursor: string;
  downtimes: number;
  failure?: string;
  warnings: string[];
}

/** Why the embedded server cannot save, and what it warns of. */
export const diskFailure = signal<string | undefined>(undefined);
export const diskWarnings = signal('');

let last: News | undefined;

/** While this is so, the server says when there is something to read. */
export const isListening = (): boolean => last !== undefined;

/**
 * Keeps one request open at the embedded server. On AWS that would be billed for as long as it was held.
 * A browser has only six connections to a server, so a hidden tab holds none.
 */
export function listenForNews(hear: (ofDowntimes: boolean) => void): Loop {
  return every(
    () => (last ? 0 : 2000),
    async () => {
      const before = last;
      const listens = isEmbedded.peek() && !document.hidden && may([...DISPATCHERS, ...ADMINS]);
      const path = `/embedded/news${before ? `?after=${before.cursor}` : ''}`;
      last = listens ? await api<News>(path, { timeoutMs: 10_000 }).catch(() => undefined) : undefined;
      diskFailure.value = last?.failure;
      if (last) diskWarnings.value = last.warnings.join(' ');
      if (last?.cursor !== before?.cursor) hear(last?.downtimes !== before?.downtimes);
    },
  );
}
