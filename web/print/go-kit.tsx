import type { JSX } from 'preact';
import type { Branch } from '../../functions/domain/agency/notification.ts';
import { NOTICE_WORDS, scriptWords } from '../../functions/domain/lifecycle/script.ts';
import { NOTICE_KINDS } from '../../functions/domain/lifecycle/state.ts';
import { everyoneOnTree, scheduleNamed } from '../../functions/domain/on-call/tree.ts';
import { formatDuration } from '../../functions/domain/time.ts';
import { CHECKLIST_PHASE_WORDS, joined } from '../downtime/labels.ts';
import { CardSheet } from './card-sheet.tsx';
import { CoastGuardPad } from './coast-guard-pad.tsx';
import { contact, dialable } from './contact.ts';
import { BlankMatrixSheet } from './matrix-sheet.tsx';
import { OnCallSheets } from './on-call-sheet.tsx';
import { Box, CheckMark, Pad } from './pad.tsx';
import { PoliceSheet } from './police-sheet.tsx';
import { BlankRadioLogSheet } from './radio-log-sheet.tsx';
import { Grid, Row, Sheet, type Source } from './sheet.tsx';

type Props = { source: Source };

function PhoneTree({ source }: Props): JSX.Element {
  const { people, tree, hospitals, outsideAgencies, timers } = source.agency;
  const byId = new Map(people.map((person) => [person.id, person]));
  const inTree = everyoneOnTree(source.agency);
  const headings: Record<Branch['when'], string> = {
    always: 'At every outage',
    total: 'Also, in a total failure',
    prolonged: `Also, after ${formatDuration(timers.prolongedSeconds)} without CAD`,
  };
  /** Paper cannot know who is on duty, so a schedule has a page of its own. */
  const lineFor = (named: string): string[] => {
    const person = byId.get(named);
    return person ? contact(person) : [`On duty as ${scheduleNamed(source.agency, named)?.title}`, 'See its own page'];
  };
  const others = [
    ...hospitals,
    ...outsideAgencies,
    ...people
      .filter(({ id }) => !inTree.has(id))
      .map(({ name, phone, landline }) => ({ name, phone: phone ?? landline })),
  ];
  return (
    <Sheet source={source} title="Phone tree">
      <p>Call the first in each group. With no answer in {formatDuration(timers.acknowledgeSeconds)}, call the next.</p>
      {Object.entries(headings).map(([when, heading]) => {
        const rows = tree
          .filter((branch) => branch.when === when)
          .flatMap(({ id, title, tiers }) =>
            tiers.flatMap((tier, level) =>
              tier.map((named) => {
                const role = level === 0 ? <strong>{title}</strong> : `\u2003alternate ${level}`;
                return <Row key={`${id}/${level}/${named}`} cells={[role, ...lineFor(named), '']} />;
              }),
            ),
          );
        return (
          rows.length > 0 && (
            <div key={when}>
              <h3>{heading}</h3>
              <Grid columns={{ Group: 29, Name: 26, Phone: 27, 'Reached at, by': 18 }}>{rows}</Grid>
            </div>
          )
        );
      })}
      <h3>Other numbers</h3>
      <Grid columns={{ Name: 55, Phone: 27, 'Reached at, by': 18 }}>
        {others.map(({ name, phone }) => (
          <Row key={name} cells={[name, dialable(phone), '']} />
        ))}
      </Grid>
    </Sheet>
  );
}

const PhoneTreeAndSchedules = (props: Props): JSX.Element => (
  <>
    <PhoneTree {...props} />
    <OnCallSheets {...props} />
  </>
);

function Scripts({ source }: Props): JSX.Element {
  const { agency } = source;
  return (
    <Sheet source={source} title="Broadcast scripts">
      <p>Sound the alert tone, then read the script on every channel. Write the time and your initials for each.</p>
      {NOTICE_KINDS.map((kind) => (
        <div key={kind} class="sheet-block">
          <h3>{NOTICE_WORDS[kind]}</h3>
          <p class="sheet-script">{scriptWords(kind, agency, agency.name, '________')}</p>
          <Pad>
            {agency.channels.map(({ id, name }) => (
              <Box key={id} label={name} span={3} />
            ))}
          </Pad>
        </div>
      ))}
    </Sheet>
  );
}

function Checklists({ source }: Props): JSX.Element {
  return (
    <Sheet source={source} title="Checklists">
      {source.agency.checklists.some(({ items }) => items.some(({ paperOnly }) => paperOnly)) && (
        <p>* Not if only the terminals are down.</p>
      )}
      {source.agency.checklists.map(({ id, title, items }) => (
        <div key={id} class="sheet-block">
          <h3>{title}</h3>
          <Grid columns={{ Done: 6, When: 17, What: 61, 'Time, initials': 16 }}>
            {items.map(({ id, text, phase, totalOnly, paperOnly }) => (
              <Row
                key={id}
                cells={[
                  <CheckMark key="done" />,
                  totalOnly ? 'Total failure' : CHECKLIST_PHASE_WORDS[phase],
                  paperOnly ? `${text} *` : text,
                  '',
                ]}
              />
            ))}
          </Grid>
        </div>
      ))}
    </Sheet>
  );
}

function CoastGuardCard({ source }: Props): JSX.Element {
  const steps = [
    ['The patient needs emergency care', 'EMS responds.'],
    ['Stable, begun by the regional air service', 'Ask it whether ground transport is arranged.'],
    [
      'Stable, begun by the receiving facility',
      'Ask for its preferred provider. If that one cannot go, arrange a backup.',
    ],
    ['Anything else', 'Ask the supervisor.'],
  ];
  return (
    <Sheet source={source} title="Coast Guard request">
      <p>Fill in a call card as usual, attach this page to it, and tell the supervisor.</p>
      <Pad title="Call card">
        <Box label="Run number" span={4} strong />
        <Box label="Caller's name" span={4} />
        <Box label="Call-back number" span={4} />
      </Pad>
      <CoastGuardPad source={source} />
      <h3>The next step of a transfer</h3>
      <Grid columns={{ If: 42, Then: 58 }}>
        {steps.map((cells) => (
          <Row key={cells[0]} cells={cells} />
        ))}
      </Grid>
      <h3>Details relayed</h3>
      <Grid columns={{ Time: 12, To: 26, What: 62 }} blankRows={9} />
    </Sheet>
  );
}

function Codes({ source }: Props): JSX.Element {
  const { priorities, dryRun, patient } = source.agency.codes;
  const lists = { Priorities: priorities, 'Dry run dispositions': dryRun, 'Patient dispositions': patient };
  return (
    <Sheet source={source} title="Run numbers and codes">
      <Pad>
        <Box label="CAD went down: date and time" span={4} />
        <Box label="Last run number that CAD used" span={4} strong />
        <Box label="CAD came back: date and time" span={4} />
      </Pad>
      <h3>Count on from CAD's last number. An incident has one number, however many units go.</h3>
      <Grid columns={{ 'Run number': 18, Time: 10, Address: 44, 'First ALS unit': 14, 'In CAD': 14 }} blankRows={18} />
      {Object.entries(lists).map(([title, codes]) => (
        <div key={title} class="sheet-block">
          <h3>{title}</h3>
          <p>{joined(codes.map(({ code, label }) => `${code}: ${label}`)) || 'None are set.'}</p>
        </div>
      ))}
    </Sheet>
  );
}

/** In the order in which they are needed when no screen works. */
export const GO_KIT = [
  { id: 'scripts', title: 'Broadcast scripts', Part: Scripts },
  { id: 'phone-tree', title: 'Phone tree', Part: PhoneTreeAndSchedules },
  { id: 'checklists', title: 'Checklists', Part: Checklists },
  { id: 'numbers', title: 'Run numbers and codes', Part: Codes },
  { id: 'call-card', title: 'Call card', Part: CardSheet },
  { id: 'police-card', title: 'Police cards', Part: PoliceSheet },
  { id: 'coast-guard', title: 'Coast Guard request', Part: CoastGuardCard },
  { id: 'matrix', title: 'Unit matrix', Part: BlankMatrixSheet },
  { id: 'radio-log', title: 'Radio log', Part: BlankRadioLogSheet },
];
