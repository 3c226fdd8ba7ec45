import type { JSX } from 'preact';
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
  ['M4 E7 ER', 'Several units at once'],
  ['M4 D', 'Dispatch to the card on the screen'],
  ['M4 OK', 'Heard from: restarts its overdue timer'],
  ['M4 RC AV Station 4', 'Answers roll call. Status and place are optional.'],
  ['M4 POST Station 2', 'Moving to a post'],
  ['M4 OOS flat tire', 'Out of service. OFF is off duty.'],
  ['M4 ONSITE 5th and Main', 'A new card, with M4 on scene'],
  ['M4 NOTE two patients', 'A note on its card'],
  ['M4 MSG need fuel @1405', 'A radio log line, with an optional time'],
  ['M4 DISPO STABLE', 'Its disposition'],
  ['M4 CODE 3', 'Its response code, or its transport code once transporting'],
];

const OTHER_HELP: Lines = [
  ['1043', 'Show the card'],
  ['1043 NOTE gate code 22', 'Add a note'],
  ['1043 PRI 1', 'Change the priority'],
  ['1043 HAZARD dog', 'Add a hazard'],
  ['1043 POLICE', 'Make the police card'],
  ['1043 CLOSE REFUSAL', 'Close it, with an optional disposition'],
  ['FIND harbor', 'Search all cards'],
  ['LOG bridge closed', 'A radio log line with no unit'],
  ['ROLLCALL', 'Start a roll call'],
  ['ADD M9', 'Put a unit on duty'],
  ['LAST 26-01042', 'The last run number that CAD used'],
];

const KEY_HELP: Lines = [
  ['N or F2', 'New call. F2 works while you are typing, too.'],
  ['/ or Esc', 'Go to the command line'],
  ['Tab', 'Complete the word'],
  ['↑ and ↓', 'Earlier lines'],
  ['Enter', 'On a card: save, and go to the next field'],
  ['F4', 'From the command line to the card, and back'],
];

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

export const showHelp = (): Promise<unknown> =>
  showDialog((done) => (
    <Dialog title="The command line" wide onClose={() => done()}>
      <div class="columns">
        <HelpList lines={[...STATUS_HELP, ...UNIT_HELP]} />
        <HelpList lines={[...OTHER_HELP, ...KEY_HELP]} />
      </div>
    </Dialog>
  ));
