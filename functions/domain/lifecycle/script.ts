import type { Agency } from '../agency/schema.ts';
import { localTime } from '../time.ts';
import type { LifecycleState, Notice, NoticeKind } from './state.ts';

export const NOTICE_WORDS: Record<NoticeKind, string> = {
  down: 'CAD is down',
  total: 'Total failure',
  terminals: 'CAD is down to mobile terminals',
  restored: 'CAD is back',
  terminalsRestored: 'Mobile terminals are back',
  normal: 'Operations are normal',
  allClear: 'False alarm: all clear',
};

export const SCRIPTS: Record<NoticeKind, string> = {
  down: '{agency} to all units: CAD is down as of {time}. No call details will reach pagers or mobile terminals. Calls will be given by voice. Report every status by radio, and stand by for roll call.',
  total:
    '{agency} to all units: the center has a total failure as of {time}. CAD, computers and E-911 are down. No call details will reach pagers or mobile terminals. Calls will be given by voice. Report every status by radio.',
  terminals:
    '{agency} to all units: CAD is down to mobile terminals as of {time}. Dispatch still has CAD, but no call details will reach your terminal. Calls will be given by voice. Report every status by radio, and stand by for roll call.',
  terminalsRestored:
    '{agency} to all units: CAD is reaching mobile terminals again as of {time}. Check your terminal, and keep reporting by radio until dispatch confirms that it works.',
  restored:
    '{agency} to all units: CAD is back as of {time}. Finish any call that you were given by voice, and keep reporting by radio until you are told that you are back in CAD.',
  normal:
    '{agency} to all units: operations are normal as of {time}. Calls will come through CAD again. The tactical channel is released.',
  allClear:
    '{agency} to all units: disregard the CAD down notice. CAD is working, and operations are normal as of {time}.',
};

export function scriptWords(
  kind: NoticeKind,
  agency: Pick<Agency, 'scripts'>,
  agencyName: string,
  time: string,
): string {
  return (agency.scripts[kind] ?? SCRIPTS[kind]).replaceAll('{time}', time).replaceAll('{agency}', () => agencyName);
}

/** The words to read on the radio. */
export function scriptOf(notice: Notice, { setup, downtime }: LifecycleState, agency: Pick<Agency, 'scripts'>): string {
  const script = scriptWords(notice.kind, agency, setup.agencyName, localTime(notice.at, setup.zone));
  return downtime.drill ? `This is a drill. ${script} This is a drill.` : script;
}

export function uncoveredChannels(notice: Notice, { setup }: LifecycleState): Agency['channels'] {
  return setup.channels.filter(({ id }) => !notice.covered.some(({ channelId }) => channelId === id));
}
