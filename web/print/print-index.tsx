import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { DISPATCHERS } from '../../functions/domain/access/roles.ts';
import { cardSearch } from '../../functions/domain/cards/search.ts';
import { type Chosen, DowntimeSwitch, linkIn, nameOfDowntime, WithDowntime, wantedId } from '../downtime/chosen.tsx';
import { ShowMore } from '../downtime/show-more.tsx';
import { may } from '../session/session.ts';
import type { PageProps } from '../shell/page.ts';
import { Empty, Page, Panel, Table, TextField } from '../ui/index.ts';
import { GO_KIT } from './go-kit.tsx';

const LAYOUTS = [
  ['incidents', 'Active incidents', 'Every open card, with enough to go on from paper.'],
  ['matrix', 'Unit matrix', "Each unit's status and location, for the magnetic board."],
  ['radio-log', 'Radio log', 'Statuses, post moves and messages that are on no card.'],
  ['shift', 'Shift summary', 'Figures, open calls and Coast Guard calls for a period.'],
];

function FromDowntime({ state, log }: Chosen): JSX.Element {
  const [search, setSearch] = useState('');
  const cards = state.cards.values().filter(cardSearch(search)).reverse();
  const find = (
    <TextField
      label="Find a card"
      hideLabel
      type="search"
      placeholder="Find a card"
      value={search}
      onChange={setSearch}
    />
  );
  return (
    <>
      <Panel title={nameOfDowntime(state.downtime)}>
        {LAYOUTS.map(([path, title, about]) => (
          <p key={path}>
            <a href={linkIn(log, `/print/${path}`)}>
              <strong>{title}</strong>
            </a>
            <br />
            <span class="muted">{about}</span>
          </p>
        ))}
      </Panel>
      <Panel title="One card" actions={find} flush>
        {cards.length === 0 && <Empty title={search ? 'No card matches.' : 'There are no cards yet.'} />}
        <ShowMore items={cards} atFirst={8}>
          {(some) =>
            some.length > 0 && (
              <Table head={['Run', 'Address', 'Police card']}>
                {some.map(({ id, runNumber, fields, police }) => (
                  <tr key={id}>
                    <td class="nowrap">
                      <a href={linkIn(log, `/print/card/${id}`)}>{runNumber}</a>
                    </td>
                    <td class="prose">{fields.location}</td>
                    <td class="nowrap">{police && <a href={linkIn(log, `/print/police/${id}`)}>{police.number}</a>}</td>
                  </tr>
                ))}
              </Table>
            )
          }
        </ShowMore>
      </Panel>
    </>
  );
}

export default function PrintIndex({ query }: PageProps): JSX.Element {
  const atDesk = may(DISPATCHERS);
  const nothing = <Empty title="No downtime is open.">During one, its cards, matrix and logs print from here.</Empty>;
  return (
    <Page title="Print" actions={atDesk && <DowntimeSwitch query={query} />}>
      <div class="columns">
        {atDesk && (
          <div class="stack">
            <WithDowntime id={wantedId(query)} otherwise={nothing}>
              {(chosen) => <FromDowntime {...chosen} />}
            </WithDowntime>
          </div>
        )}
        <Panel title="Go-kit, for when no screen works">
          <p>Print it before you need it, and again whenever the tree, lineup or checklists change.</p>
          <div>
            <a class="button primary" href="/print/go-kit">
              The whole kit
            </a>
          </div>
          {GO_KIT.map(({ id, title }) => (
            <a key={id} href={`/print/go-kit?part=${id}`}>
              {title}
            </a>
          ))}
        </Panel>
      </div>
    </Page>
  );
}
