import type { JSX } from 'preact';
import type { Flag } from '../../functions/domain/flags/state.ts';
import { type Chosen, cardLink, DowntimeSwitch, linkIn, WithDowntime, wantedId } from '../downtime/chosen.tsx';
import { Facts } from '../downtime/facts.tsx';
import { joined } from '../downtime/labels.ts';
import { ShowMore } from '../downtime/show-more.tsx';
import { dayAndTime } from '../session/session.ts';
import type { PageProps } from '../shell/page.ts';
import { RefusedEntries, refused, send } from '../sync/index.ts';
import { askText, Badge, Button, capitalized, Empty, Page, Panel } from '../ui/index.ts';
import { commandDetails, FLAG_WORDS, messageOf } from './flag-text.ts';
import './flags.css';

const ROWS_AT_FIRST = 50;
const KINDS = Object.keys(FLAG_WORDS);

function Item({ state, log, flag }: Chosen & { flag: Flag }): JSX.Element {
  const { id: flagId, kind, command, unitId, raisedAt, raisedBy, resolved } = flag;
  const card = state.cards.get(flag.cardId ?? String(command?.cardId ?? command?.id));
  const message = messageOf(flag);
  const resolve = async (): Promise<void> => {
    const question = {
      title: 'Resolve this item',
      label: 'What was done (optional)',
      action: 'Resolve',
      maxLength: 2000,
    };
    const note = await askText({ ...question, detail: message, optional: true });
    if (note !== undefined) await send({ type: 'ResolveFlag', flagId, note: note || undefined }, { to: log });
  };
  return (
    <li class="flag">
      <div>
        <Badge tone={resolved ? 'neutral' : kind === 'notApplied' ? 'danger' : 'warn'}>{FLAG_WORDS[kind].title}</Badge>
        <p class="muted small">
          {dayAndTime(raisedAt)} {raisedBy}
        </p>
      </div>
      <div class="flag-text">
        <strong class="prose">{message}</strong>
        <p class="muted prose">
          {resolved
            ? joined([`Resolved by ${resolved.by} at ${dayAndTime(resolved.at)}`, resolved.note], ': ')
            : FLAG_WORDS[kind].advice}
        </p>
        {command && (
          <Facts facts={commandDetails(command, state).map(([label, value]) => [capitalized(label), value])} />
        )}
      </div>
      <div class="row">
        {card && <a href={cardLink(log, card.id)}>Open run {card.runNumber}</a>}
        {!card && unitId && <a href={linkIn(log, '/runs', { unit: unitId })}>{unitId}'s runs</a>}
        {!resolved && <Button onClick={resolve}>Resolve</Button>}
      </div>
    </li>
  );
}

function List({ flags, ...chosen }: Chosen & { flags: readonly Flag[] }): JSX.Element {
  return (
    <ShowMore items={flags} atFirst={ROWS_AT_FIRST}>
      {(some) => (
        <ul class="plain">
          {some.map((flag) => (
            <Item key={flag.id} {...chosen} flag={flag} />
          ))}
        </ul>
      )}
    </ShowMore>
  );
}

const nothing = (
  <Empty title="Nothing needs a look.">
    Late or conflicting entries are kept, and listed here until someone resolves them.
  </Empty>
);

function Lists(chosen: Chosen): JSX.Element {
  const flags = chosen.state.flags.values();
  // What may hide a call that nobody went to comes before what only spoils a record.
  const open = flags.filter(({ resolved }) => !resolved).sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
  const done = flags.filter(({ resolved }) => resolved).reverse();
  return (
    <>
      <Panel title={`To look at (${open.length})`} flush>
        {open.length > 0 ? <List {...chosen} flags={open} /> : nothing}
      </Panel>
      {done.length > 0 && (
        <Panel title={`Resolved (${done.length})`} flush>
          <List {...chosen} flags={done} />
        </Panel>
      )}
    </>
  );
}

export default function Flags({ query }: PageProps): JSX.Element {
  const { length } = refused.value;
  return (
    <Page title="Review list" actions={<DowntimeSwitch query={query} />}>
      {length > 0 && (
        <Panel title={`Entered here, but not recorded (${length})`}>
          <p class="muted">Only this browser has these. Each stays until you record or discard it.</p>
          <RefusedEntries />
        </Panel>
      )}
      <WithDowntime id={wantedId(query)} otherwise={nothing}>
        {(chosen) => <Lists {...chosen} />}
      </WithDowntime>
    </Page>
  );
}
