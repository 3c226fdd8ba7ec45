import type { JSX } from 'preact';
import { agency } from '../../session/session.ts';
import { Dialog, showDialog } from '../../ui/index.ts';

type Lines = [typed: string, meaning: string][];

export const STATUS_HELP: Lines = [
  ['M4 D 1043', 'Dispatch to run 1043. Its last digits are enough.'],
  ['M4 ER', 'En route'],
  ['M4 OS 1412', 'On scene at 14:12. With no time, it is now.'],
  ['M4 TX GENERAL', 'Transporting. The start of the name is enough.'],
  ['M4 AH', 'At hospital'],
  ['M4 AV REFUSAL', 'Available, with a disposition, a place or neither'],
  ['UNDO', 'Take back your last entry'],
];

const UNIT_HELP: Lines = [
  ['medic 4 is on scene', 'Or type it as you hear it, in any order'],
  ['M4 E7 ER, M5 OS', 'Several units at once'],
  ['M4 TX GEN CODE 3 45210', 'With its transport code and mileage'],
  ['M4 STAGED', 'Also AT PATIENT and IN QUARTERS'],
  ['M4 DIVERT BAYSIDE', 'To another hospital'],
  ['M4 DISREGARD', 'Off its call, which waits if nobody else has it'],
  ['SWAP M4 M5', "Each takes the other's call"],
  ['M4 MAYDAY', 'An alarm on every desk, until M4 MAYDAY CLEAR'],
  ['M4 D', 'Dispatch to the card on the screen'],
  ['M4 OK', 'Heard from: restarts its overdue timer'],
  ['M4 RC AV Station 4', 'Answers roll call. Status and place are optional.'],
  ['M4 RC OS 5th and Main', 'Found on a call that has no card: makes one'],
  ['M4 POST Station 2', 'Moving to a post'],
  ['M4 OOS flat tire', 'Out of service. Also OFF DUTY.'],
  ['M4 ONSITE 5th and Main', 'A new card, with M4 on scene'],
  ['M4 NOTE two patients', 'A note on its card'],
  ['M4 MSG need fuel @1405', 'A radio log line, with an optional time'],
  ['M4 DISPO STABLE', 'Its disposition'],
  ['M4 TO CAD', 'Back in CAD, in hybrid time'],
];

const OTHER_HELP: Lines = [
  ['1043', 'Show the card'],
  ['1043 NOTE gate code 22', 'Add a note'],
  ['1043 PRIORITY 1', 'Change the priority'],
  ['1043 HAZARD dog', 'Add a hazard'],
  ['1043 POLICE', 'Make the police card'],
  ['1043 CLOSE REFUSAL', 'Close it, with an optional disposition'],
  ['1043 CANCEL', 'Close it as canceled'],
  ['M4 TX TO "Mercy"', 'Words in quotes are taken as typed'],
  ['FIND harbor', 'Search all cards'],
  ['LOG bridge closed', 'A radio log line with no unit'],
  ['ROLLCALL', 'Start a roll call'],
  ['ADD M9', 'Put a unit on duty'],
  ['LAST 26-01042', 'The last run number that CAD used'],
];

const KEY_HELP: Lines = [
  ['N or F2', 'New call. F2 works while you are typing, too.'],
  ['/ or Esc', 'Go to the command line'],
  ['Tab', 'Complete the word, or take the near match'],
  ['1 to 5, Enter', 'Answer a question about a line'],
  ['↑ and ↓', 'Earlier lines'],
  ['Enter', 'On a card: save, and go to the next field'],
  ['F4', 'From the command line to the card, and back'],
];

const ALL_HELP = [...STATUS_HELP, ...UNIT_HELP, ...OTHER_HELP, ...KEY_HELP];
const HALF = Math.ceil(ALL_HELP.length / 2);

export function HelpList({ lines }: { lines: Lines }): JSX.Element {
  return (
    <dl class="help-list">
      {lines.map(([typed, meaning]) => (
        <div key={typed}>
          <dt>{typed}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}

const ownWords = (): Lines => agency.value?.radioWords?.map(({ say, means }) => [say, means]) ?? [];

export const showHelp = (): Promise<unknown> =>
  showDialog((done) => (
    <Dialog title="The command line" wide onClose={() => done()}>
      <div class="columns">
        <HelpList lines={ALL_HELP.slice(0, HALF)} />
        <HelpList lines={ALL_HELP.slice(HALF)} />
      </div>
      {ownWords().length > 0 && (
        <p class="small">
          <strong>Your agency's words.</strong>{' '}
          {ownWords()
            .map(([say, means]) => `${say}: ${means}`)
            .join(' · ')}
        </p>
      )}
    </Dialog>
  ));
