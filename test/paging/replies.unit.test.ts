import { describe, expect, it } from 'vitest';
import { arrivalOf } from '../../functions/domain/paging/read-delay.ts';
import { isAgainst, isFor, readReply } from '../../functions/domain/paging/read-reply.ts';
import { weigh } from '../../functions/domain/paging/weigh-reply.ts';
import { localTime } from '../../functions/domain/time.ts';

const PAGE = 'Harborton EMS: CAD DOWN since 03:00. Reply YES or NO, or tap https://example.org/a/x';
const ZONE = 'America/New_York';

const toAPage = (text: string) => weigh(readReply(text), 'page', undefined);

describe('a first reply to a page', () => {
  it.each([
    ...['ACK', 'Ack.', ' ack\n', 'Acknowledged', 'ok', 'OK!', 'Okay, thanks', 'k', 'yes', 'Y', 'Yes sir', '1', '１'],
    ...['👍', '👍🏽', '👍👍', 'ok 👍', '✅', '10-4', 'Copy that', 'roger', 'no problem, on my way', 'I’m on my way'],
    ...['on my way, 10 min', 'OMW 15mins', 'En route, ETA 0330', 'Yes ETA 10', 'Be there in 5', 'coming in'],
    ...["I'll be there in 20 minutes", 'I can make it', 'yes - on my way now'],
    ...[`Liked “${PAGE}”`, `\u200b👍\u200b to “${PAGE}”`, `Reacted 👍 to "${PAGE}"`, `Liked “${PAGE.slice(0, 40)}…`],
    `\u200a\u200b👍🏾\u200b to “\u200a${PAGE}\u200a”\u200a`,
  ])('%j acknowledges', (text) => expect(toAPage(text)).toBe('acknowledged'));

  it.each([
    ...['no', 'NO.', 'n', 'Nope', "can't", 'Can’t', 'cant', 'cannot', "Sorry, I can't make it", 'unable to respond'],
    ...["Can't, out of town", "No, I'm on vacation this week", 'Unable, home sick'],
    ...['not available', 'no can do', "No, can't come in tonight", 'declined', '👎', "won't make it", 'no thanks'],
    ...[`Disliked “${PAGE}”`, `👎 to "${PAGE}"`, `Reacted 👎🏻 to “${PAGE}”`, `\u200b❌\u200b to “${PAGE}”`],
  ])('%j declines', (text) => expect(toAPage(text)).toBe('declined'));

  it.each([
    ...['', '   ', '?', 'ok?', 'yes?', 'yes no', 'not ok', 'not on my way', 'ok but not until 9', "ok I can't"],
    ...['2', '10', '11', '1 hour', '10 min', 'thanks', 'who is this', 'no idea', 'know', 'okra', 'no answer yet'],
    ...["can't talk, on my way", "I'm driving with Do Not Disturb turned on.", 'ok cancel', 'yes stop', 'HELP'],
    ...['out of town', 'yes but out of town', 'ok, on vacation'],
    ...['START', '👍👎', '😴', '<b>ok</b>', 'yes but', 'yes tonight', 'yes tomorrow', 'yes later', 'yes in 2'],
    ...['yes eta 1:30', 'yes at 25:00', 'yes in 5 min, 3 hours', 'yes 3', "can't until 5", 'yes if I can'],
    ...['Questioned', 'Laughed at', 'Emphasized', 'Loved', 'Removed a like from'].map((how) => `${how} “${PAGE}”`),
    ...['😂 to', '❤️ to', '👍👎 to', 'Removed 👍 from', 'Reacted with a sticker to'].map((how) => `${how} “${PAGE}”`),
    ...[`No to "${PAGE}" but yes later`, `Liked “${PAGE}” but I can't come`, PAGE, `"${PAGE}"`, `> ${PAGE}\nno`],
    ...['Laughed at “YES”', 'Questioned “Reply YES”', 'Loved “STOP”', 'Emphasized “STATUS”'],
  ])('%j is asked about', (text) => expect(toAPage(text)).toBe('ask'));
});

describe('words that are no answer', () => {
  it.each(['STOP', 'stop.', 'Cancel', 'END', 'quit', 'REMOVE', 'unsubscribe', 'OPTOUT', 'opt-out', 'TD', 'ARRÊT'])(
    '%j opts out, and is no command',
    (text) => expect(readReply(text).gist).toBe('optOut'),
  );

  it.each(['STATUS', 'status?', ' Status. ', 'Status please', 'What’s the status?', 'any updates?'])(
    '%j asks how things stand',
    (text) => {
      const { gist } = readReply(text);
      expect([gist, isFor(gist), isAgainst(gist)]).toEqual(['status', false, false]);
    },
  );
});

describe('a delay, said at 03:00', () => {
  function expectedAt(text: string, now = '2026-03-14T07:00:00.000Z') {
    const { gist, delay } = readReply(text);
    return gist === 'coming' && delay && localTime(arrivalOf(delay, now, ZONE), ZONE);
  }

  it.each(
    Object.entries({
      '06:00': ['yes in 3 hours', 'Yes, 3hrs', 'ok in three hours', 'yes but 2-3 hours out', 'yes in a few hours'],
      '04:30': ['yes in 1.5 hours', 'yes 1h30', 'omw 90 min', 'yes in an hour and a half', 'yes, 1 hr 30 min'],
      '03:30': ['yes in half an hour', 'En route, ETA 0330', 'coming in 30', 'on my way now, 20-30 mins'],
      '05:00': ['yes at 5', 'be there by 5am', 'Yes ETA 05:00', 'yes in a couple of hours', 'coming in at 5:00'],
      '17:00': ['yes at 5 pm', 'yes by 1700'],
      '03:00': ['yes now', 'yes eta 0255'],
    }).flatMap(([time, texts]) => texts.map((text) => [text, time])),
  )('%j is %s', (text, time) => expect(expectedAt(text)).toBe(time));

  it('keeps a time of day across a change of the clocks', () => {
    expect(expectedAt('yes at 6am', '2026-03-08T06:00:00.000Z')).toBe('06:00');
  });
});

describe('a reply in context', () => {
  const LIKED = 'Liked “our text”';
  const DISLIKED = 'Disliked “our text”';

  it.each(
    [
      [
        'declined',
        'response',
        ['Ok thanks', 'ok', '👍', 'thanks', 'Copy that', 'will do', LIKED, 'Loved “x”'],
        'noted',
      ],
      ['declined', 'page', ['Ok thanks', 'ok', '👍'], 'noted'],
      ['declined', 'response', ['YES', 'y', 'Actually I can make it', 'on my way', 'ok in 20 min'], 'acknowledged'],
      ['declined', 'response', ['ack', 'yep', 'maybe', DISLIKED], 'ask'],
      ['declined', 'response', ['no', "can't"], 'repeated'],
      ['declined', 'page', [LIKED, 'Removed a dislike from “x”'], 'ask'],
      ['declined', 'news', ['yes!', 'ack'], 'ask'],
      ['declined', 'news', ['ok', LIKED, DISLIKED], 'noted'],
      ['declined', 'otherQuestion', ['on my way'], 'acknowledged'],
      ['acknowledged', 'response', ['no', "sorry, can't make it after all"], 'declined'],
      ['acknowledged', 'response', ['no thanks', '👎', 'stuck in traffic'], 'ask'],
      ['acknowledged', 'response', ['Ok thanks', 'no worries, thanks', LIKED], 'noted'],
      ['acknowledged', 'response', ['yes in 3 hours', '45 min'], 'acknowledged'],
      ['acknowledged', 'page', [DISLIKED], 'declined'],
      ['acknowledged', 'page', ['Removed a like from “x”'], 'ask'],
      ['acknowledged', 'news', ['no!', '45 min', 'Questioned “x”'], 'ask'],
      ['acknowledged', 'news', ['ok', '👎', DISLIKED, 'Laughed at “x”', 'Removed a like from “x”'], 'noted'],
      ['acknowledged', 'otherQuestion', ['no'], 'ask'],
      [undefined, 'news', ['ok', 'copy', '👍', LIKED, DISLIKED], 'ask'],
      [undefined, 'news', ['YES', 'on my way'], 'acknowledged'],
      [undefined, 'response', ['ok thanks', LIKED], 'ask'],
      [undefined, 'otherQuestion', ['yes', 'no', '1'], 'ask'],
    ].flatMap(([standing, prompt, texts, verdict]) => texts.map((text) => [standing, prompt, text, verdict])),
  )('with %s on record, after %s, %j is %s', (standing, prompt, text, verdict) =>
    expect(weigh(readReply(text), prompt, standing)).toBe(verdict),
  );
});
