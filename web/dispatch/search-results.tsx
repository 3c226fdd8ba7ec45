import type { JSX } from 'preact';
import type { Card } from '../../functions/domain/cards/card.ts';
import { cardSearch } from '../../functions/domain/cards/search.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { Button, Empty, Panel } from '../ui/index.ts';
import { CallRows, Counted } from './call-lists.tsx';
import { search } from './desk.ts';

export const cardsFound = (state: State, text: string): Card[] =>
  state.cards.values().filter(cardSearch(text)).reverse();

export function SearchResults({ state, text }: { state: State; text: string }): JSX.Element {
  const found = cardsFound(state, text);
  const close = (
    <Button
      kind="quiet"
      size="small"
      onClick={() => {
        search.value = undefined;
      }}
    >
      Close search
    </Button>
  );
  return (
    <Panel flush class="card-panel" title={<Counted name="Cards found" count={found.length} />} actions={close}>
      {found.length === 0 && (
        <Empty title="No card matches.">
          Try a run number, street, unit, caller, phone number or words from a note.
        </Empty>
      )}
      <CallRows cards={found} state={state} search={text} />
    </Panel>
  );
}
