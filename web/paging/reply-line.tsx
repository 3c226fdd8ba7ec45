import type { JSX } from 'preact';
import { readReaction } from '../../functions/domain/paging/read-reaction.ts';
import type { HeardReply } from '../../functions/domain/paging/view.ts';
import { dayAndTime } from '../session/session.ts';

const READINGS: Record<HeardReply['reading'], string> = {
  acknowledged: 'yes',
  declined: 'no',
  unclear: 'not understood',
  optOut: 'opted out',
  noted: 'not an answer',
  status: 'not an answer',
};

/** Enough of our own text to tell which one a reaction was to. */
const QUOTED_AT_MOST = 60;

export function replyWords(text: string): string {
  const quoted = readReaction(text)?.quoted ?? '';
  return quoted.length > QUOTED_AT_MOST ? text.replace(quoted, () => `${quoted.slice(0, QUOTED_AT_MOST)}…`) : text;
}

/** A text as it was written, and what it was taken to mean. */
export function ReplyLine({ reply, from }: { reply: HeardReply; from?: string }): JSX.Element {
  return (
    <li class="prose">
      {dayAndTime(reply.at)} {from && <strong>{from} </strong>}“{replyWords(reply.text)}”{' '}
      <span class="muted">{READINGS[reply.reading]}</span>
    </li>
  );
}
