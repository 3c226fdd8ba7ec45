import type { JSX } from 'preact';
import { cardByNumber } from '../../functions/domain/cards/lookup.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { terminalsOnly } from '../../functions/domain/lifecycle/scope.ts';
import { askText, Button, Menu } from '../ui/index.ts';
import { startCall } from './card/new-call.ts';
import { search, showCard } from './desk.ts';
import { newCallKey } from './keys.ts';
import { printLink } from './links.ts';
import { cardsFound } from './search-results.tsx';
import { sendHere } from './send-entry.ts';
import { addUnit } from './units/add-unit.tsx';

async function logLastRunNumber({ numbering }: State): Promise<void> {
  const lastRunNumber = await askText({
    title: 'The last run number that CAD used',
    detail: `New cards count on from it.${numbering.last ? ` The count is now at ${numbering.last}.` : ''}`,
    label: 'Last run number',
    action: 'Count on from it',
    maxLength: 40,
  });
  if (lastRunNumber) await sendHere({ type: 'LogLastRunNumber', lastRunNumber });
}

export function Toolbar({ state }: { state: State }): JSX.Element {
  const items: [string, () => unknown][] = [
    ['New on-site', () => startCall('onSite')],
    ['Carry over a CAD incident', () => startCall('carriedOver')],
    ['Add a unit', addUnit],
  ];
  if (!terminalsOnly(state)) items.splice(2, 0, ['Log CAD’s last run number', () => logLastRunNumber(state)]);
  return (
    <div class="toolbar">
      <Button kind="primary" onClick={() => startCall()}>
        New call <kbd>{newCallKey.value}</kbd>
      </Button>
      <input
        class="grow"
        type="search"
        aria-label="Search all cards"
        placeholder="Search all cards"
        autocomplete="off"
        spellcheck={false}
        value={search.value ?? ''}
        onInput={(event) => {
          search.value = event.currentTarget.value || undefined;
        }}
        onKeyDown={({ key }) => {
          if (key !== 'Enter') return;
          const text = search.peek()?.trim() ?? '';
          const [first, another] = cardsFound(state, text);
          // Other cards' notes may mention a run number, which still means its own card.
          const only = cardByNumber(state, text) ?? (another ? undefined : first);
          if (only) showCard(only.id);
          else search.value ??= '';
        }}
      />
      <Menu label="Actions" button>
        {items.map(([label, action]) => (
          <button key={label} type="button" onClick={action}>
            {label}
          </button>
        ))}
        <a {...printLink('incidents')}>Print active incidents</a>
        <a {...printLink('matrix')}>Print the unit matrix</a>
        <a {...printLink('radio-log')}>Print the radio log</a>
      </Menu>
    </div>
  );
}
