import type { JSX } from 'preact';
import type { OnProgress } from '../../client/transfer.ts';
import type { CallOptions } from '../../functions/files/sheets/calls.ts';
import type { Reading } from '../../functions/files/sheets/table.ts';

/** What the user has said about how to read the sheet. */
export type Choices = Partial<Omit<CallOptions, 'now' | 'country'>> & { replace?: boolean };

export interface Source {
  bytes: Uint8Array;
  choices: Choices;
  /** Empty for what belongs to the agency and not to one downtime. */
  downtimeId: string;
}

/** What an import would do. Making one checks everything and changes nothing. */
export interface Preview {
  reading: Reading;
  summary: string;
  details: JSX.Element;
  /** Left out when there is nothing to change. */
  action?: { label: string; done: string; apply(onProgress: OnProgress): Promise<unknown> };
}
