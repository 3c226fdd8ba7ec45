import { describe, expect, it } from 'vitest';
import { readReply } from '../../functions/domain/paging/read-reply.ts';

const PAGE = 'Harborton EMS: CAD DOWN since 03:00. Reply YES or NO, or tap https://example.org/a/x';

describe('reading a reply', () => {
  it.each([
    ...['ACK', 'Ack.', ' ack\n', 'Acknowledged', 'ok', 'OK!', 'Okay, thanks', 'k', 'yes', 'Y', 'Yes sir', '1', '１'],
    ...['👍', '👍🏽', '👍👍', 'ok 👍', '✅', '10-4', 'Copy that', 'roger', 'no problem, on my way', 'I’m on my way'],
    ...[
      'on my way, 10 min',
      'OMW 15mins',
      'En route, ETA 0330',
      'Yes ETA 10',
      "I'll be there in 20 minutes",
      'Be there in 5',
    ],
    ...[`Liked “${PAGE}”`, `\u200b👍\u200b to “${PAGE}”`, `Reacted 👍 to "${PAGE}"`],
  ])('%j acknowledges', (text) => expect(readReply(text)).toBe('acknowledged'));

  it.each([
    ...['no', 'NO.', 'n', 'Nope', "can't", 'Can’t', 'cant', 'cannot', "Sorry, I can't make it", 'unable to respond'],
    ...['not available', 'no can do', "No, can't come in tonight", 'declined', '👎'],
  ])('%j declines', (text) => expect(readReply(text)).toBe('declined'));

  it.each([
    ...[
      '',
      '   ',
      '?',
      'ok?',
      'yes?',
      'yes no',
      'not ok',
      'not on my way',
      'ok but not until 9',
      "ok I can't",
      '2',
      '10',
    ],
    ...[
      '11',
      '1 hour',
      '10 min',
      'thanks',
      'who is this',
      'no idea',
      'know',
      'okra',
      "can't talk, on my way",
      'no answer yet',
    ],
    ...[
      "I'm driving with Do Not Disturb turned on.",
      'ok cancel',
      'yes stop',
      'HELP',
      'START',
      '👍👎',
      '😴',
      '<b>ok</b>',
    ],
    ...[`Disliked “${PAGE}”`, `Questioned “${PAGE}”`, `No to "${PAGE}" but yes later`, PAGE],
  ])('%j is left to the supervisor', (text) => expect(readReply(text)).toBe('unclear'));

  it.each(['STOP', 'stop.', 'Cancel', 'END', 'quit', 'REMOVE', 'unsubscribe', 'OPTOUT', 'opt-out', 'TD', 'ARRÊT'])(
    '%j opts out, and is no command',
    (text) => expect(readReply(text)).toBe('optOut'),
  );
});
