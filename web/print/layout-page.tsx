import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type Period, wholePeriod } from '../../functions/domain/board/shift-summary.ts';
import { momentOf } from '../../functions/domain/calendar.ts';
import { counted } from '../../functions/domain/counting.ts';
import { type Chosen, cardLink, WithDowntime, wantedId } from '../downtime/chosen.tsx';
import { joined } from '../downtime/labels.ts';
import { minute } from '../downtime/minute.ts';
import { agency } from '../session/session.ts';
import type { PageProps } from '../shell/page.ts';
import { syncedAt } from '../sync/engine.ts';
import { online, unsent } from '../sync/index.ts';
import { Empty } from '../ui/index.ts';
import { CardSheet } from './card-sheet.tsx';
import { IncidentsSheet } from './incidents-sheet.tsx';
import { MatrixSheet } from './matrix-sheet.tsx';
import { PeriodForm } from './period-form.tsx';
import { PoliceSheet } from './police-sheet.tsx';
import { Preview } from './preview.tsx';
import { RadioLogSheet } from './radio-log-sheet.tsx';
import type { DowntimeSource } from './sheet.tsx';
import { ShiftSheet } from './shift-sheet.tsx';

function offlineCaveat({ state, log }: Chosen): string | undefined {
  if (online.value) return undefined;
  const heard = syncedAt.value && momentOf(syncedAt.value, state.setup.zone);
  const { length } = unsent.value.filter(({ downtimeId }) => downtimeId === log.id);
  return joined(
    [
      'Printed OFFLINE.',
      heard ? `It lacks what other desks entered after ${heard}.` : 'It lacks what other desks entered.',
      length > 0 && `It includes ${counted(length, 'change')} that only this desk has.`,
    ],
    ' ',
  );
}

const allPrintouts = <a href="/print">See what can be printed</a>;

function Layout({ params: { layout, cardId }, ...chosen }: Chosen & Pick<PageProps, 'params'>): JSX.Element {
  const { state, log } = chosen;
  const [period, setPeriod] = useState<Period>();
  if (!agency.value) return <Empty title="The agency is not set up yet.">An admin must save it first.</Empty>;
  const source: DowntimeSource = { agency: agency.value, state, now: minute.value, caveat: offlineCaveat(chosen) };
  const card = cardId ? state.cards.get(cardId) : undefined;
  const preview = (title: string, name: string, sheet: JSX.Element, controls?: JSX.Element): JSX.Element => (
    <Preview title={title} audit={{ layout: name, downtimeId: log.id, cardId: card?.id }} controls={controls}>
      {sheet}
    </Preview>
  );
  if (layout === 'incidents')
    return preview('Active incidents', 'active-incidents', <IncidentsSheet source={source} />);
  if (layout === 'matrix') return preview('Unit matrix', 'matrix', <MatrixSheet source={source} />);
  if (layout === 'radio-log' || layout === 'shift') {
    const whole = wholePeriod(state, source.now);
    const form = <PeriodForm period={period ?? whole} whole={whole} onChange={setPeriod} />;
    return layout === 'shift'
      ? preview('Shift summary', 'shift-summary', <ShiftSheet source={source} period={period ?? whole} />, form)
      : preview('Radio log', 'radio-log', <RadioLogSheet source={source} period={period} />, form);
  }
  if (layout !== 'card' && layout !== 'police') return <Empty title="There is no such printout.">{allPrintouts}</Empty>;
  if (!card) return <Empty title="This downtime has no such card.">{allPrintouts}</Empty>;
  if (layout === 'card') return preview('Call card', 'card', <CardSheet source={source} card={card} />);
  if (card.police) return preview('Police card', 'police-card', <PoliceSheet source={source} card={card} />);
  return (
    <Empty title={`Run ${card.runNumber} has no police card.`}>
      <a href={cardLink(log, card.id)}>Open the card</a> to ask for police.
    </Empty>
  );
}

export default function LayoutPage({ params, query }: PageProps): JSX.Element {
  const nothing = (
    <Empty title="No downtime is open.">
      <a href="/print">Choose an earlier one, or print blank pads.</a>
    </Empty>
  );
  return (
    <WithDowntime id={wantedId(query)} otherwise={nothing}>
      {(chosen) => <Layout {...chosen} params={params} />}
    </WithDowntime>
  );
}
