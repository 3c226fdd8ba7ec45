import type { JSX } from 'preact';
import { useEffect, useLayoutEffect } from 'preact/hooks';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { agency } from '../session/session.ts';
import { navigate, type PageProps } from '../shell/page.ts';
import { current, loaded, online, useDowntime } from '../sync/index.ts';
import { Empty, ErrorState, Loading, Page } from '../ui/index.ts';
import { Alerts } from './alerts.tsx';
import { CallLists } from './call-lists.tsx';
import { CardPanel } from './card/card-panel.tsx';
import { CommandLine } from './command-line/command-line.tsx';
import { board, chosenBoard, desk, draft, search, showCard, shownCard, shownCardId, visiting } from './desk.ts';
import { DeskNotice } from './desk-notice.tsx';
import { onBoardKey } from './keys.ts';
import { OpenElsewhere } from './open-elsewhere.tsx';
import { SearchResults } from './search-results.tsx';
import { StartPanel } from './start-panel.tsx';
import { steadyClicks } from './steady-clicks.ts';
import { Toolbar } from './toolbar.tsx';
import { Matrix } from './units/matrix.tsx';
import { RadioLog } from './units/radio-log.tsx';
import './board.css';
import './card/card.css';
import './command-line/command-line.css';
import './units/units.css';

interface Props {
  state: State;
  agency: Agency;
}

function Middle({ state, agency }: Props): JSX.Element {
  if (search.value !== undefined) return <SearchResults state={state} text={search.value} />;
  if (!shownCard.value && !draft.value) return <StartPanel state={state} />;
  return <CardPanel key={shownCardId.value} card={shownCard.value} draft={draft.value} {...{ state, agency }} />;
}

function Floor({ state, agency }: Props): JSX.Element {
  useLayoutEffect(() => {
    addEventListener('keydown', onBoardKey, { capture: true });
    return () => removeEventListener('keydown', onBoardKey, { capture: true });
  }, []);
  useEffect(steadyClicks, []);
  return (
    <div class="dispatch">
      <h1 class="visually-hidden">Dispatch</h1>
      <DeskNotice shown={state} />
      <OpenElsewhere />
      <div class="dispatch-columns">
        <div>
          <Toolbar state={state} />
          <CallLists state={state} />
        </div>
        <div>
          <Middle {...{ state, agency }} />
          <Alerts />
        </div>
        <div>
          <Matrix state={state} />
          <RadioLog state={state} />
        </div>
      </div>
      <CommandLine />
    </div>
  );
}

export default function Board({ query: { card, downtime } }: PageProps): JSX.Element {
  const other = downtime === current.value?.id ? undefined : downtime;
  useLayoutEffect(() => {
    visiting.value = other;
    if (!card) return;
    if (!other) chosenBoard.value = 'current';
    showCard(card);
    // Without the card, so that a reload returns to whatever is on the screen by then.
    navigate(other ? `/dispatch?downtime=${encodeURIComponent(other)}` : '/dispatch', { replace: true });
  }, [card, other]);
  const { problem } = useDowntime(desk.value.id);
  if (!agency.value) {
    return (
      <Page title="Dispatch" narrow>
        <Empty title="The agency is not set up yet.">
          An admin must save its lineup first. Until then, use the paper pads.
        </Empty>
      </Page>
    );
  }
  if (board.value && (loaded.value || !online.value || draft.value))
    return <Floor state={board.value} agency={agency.value} />;
  return problem.value ? <ErrorState problem={problem.value} /> : <Loading />;
}
