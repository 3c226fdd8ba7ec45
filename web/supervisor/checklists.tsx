import type { JSX } from 'preact';
import { type ChecklistView, checklistsDue } from '../../functions/domain/command-post/checklists.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { terminalsThroughout } from '../../functions/domain/lifecycle/scope.ts';
import { CHECKLIST_PHASE_WORDS } from '../downtime/labels.ts';
import { send } from '../sync/index.ts';
import { Badge, Notice, Panel } from '../ui/index.ts';
import { CheckOff } from './check-off.tsx';

function Items({ list, items }: { list: ChecklistView; items: ChecklistView['items'] }): JSX.Element {
  if (list.forCrews) {
    return (
      <ul class="instructions">
        {items.map(({ id, text }) => (
          <li key={id}>{text}</li>
        ))}
      </ul>
    );
  }
  return (
    <ul class="plain">
      {items.map(({ id, text, done }) => (
        <CheckOff
          key={id}
          label={text}
          done={done}
          onChange={(done) => send({ type: 'TickChecklistItem', checklistId: list.id, itemId: id, done })}
        />
      ))}
    </ul>
  );
}

function Checklist({ list }: { list: ChecklistView }): JSX.Element {
  const done = list.items.filter((item) => item.done).length;
  // The latest phase first: that is what is to be done now.
  const groups = Object.entries(CHECKLIST_PHASE_WORDS)
    .map(([phase, words]) => ({ words, items: list.items.filter((item) => item.phase === phase) }))
    .filter(({ items }) => items.length > 0)
    .reverse();
  const progress = list.forCrews ? (
    <span class="muted small">Shown on their phones</span>
  ) : (
    <Badge tone={done === list.items.length ? 'ok' : 'neutral'}>
      {done} of {list.items.length} done
    </Badge>
  );
  return (
    <Panel title={`Checklist: ${list.title}`} actions={progress}>
      {groups.map(({ words, items }) => (
        <div key={words}>
          {groups.length > 1 && <h3 class="field-label">{words}</h3>}
          <Items list={list} items={items} />
        </div>
      ))}
    </Panel>
  );
}

export function Checklists({ state }: { state: State }): JSX.Element {
  const lists = checklistsDue(state);
  // An agency that has marked no item as for paper only gets them all, so it is told which to pass over.
  const unsorted = !state.setup.checklists.some(({ items }) => items.some(({ paperOnly }) => paperOnly));
  return (
    <div class="checklists at-checklists">
      {terminalsThroughout(state) && unsorted && lists.length > 0 && (
        <Notice>CAD works at the desk, so pass over any item about pads, run numbers or back-entry.</Notice>
      )}
      {lists.map((list) => (
        <Checklist key={list.id} list={list} />
      ))}
    </div>
  );
}
