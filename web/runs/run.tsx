import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { dateWords } from '../../functions/domain/calendar.ts';
import { STAGES } from '../../functions/domain/cards/card.ts';
import { timelineOf } from '../../functions/domain/cards/milestones.ts';
import { localDate, localDateTime } from '../../functions/domain/time.ts';
import type { CrewRun } from '../../functions/domain/units/crew-runs.ts';
import { Facts } from '../downtime/facts.tsx';
import { Hazard } from '../downtime/hazard.tsx';
import { joined } from '../downtime/labels.ts';
import { api, problemOf } from '../session/api.ts';
import { newId } from '../session/ids.ts';
import { dayAndTime, operator, zone } from '../session/session.ts';
import { Button, capitalized, Notice, Panel, StatusBadge, toast } from '../ui/index.ts';

interface Props {
  run: CrewRun;
  downtimeId: string;
  onChange(): void;
}

/** R5. */
function EmrCheck({ run, downtimeId, onChange }: Props): JSX.Element {
  const { cardId, unitId, responseId, inCad, emrChecked } = run;
  const [busy, setBusy] = useState(false);
  const confirm = async (): Promise<void> => {
    setBusy(true);
    const body = {
      type: 'ConfirmEmr',
      id: newId(),
      cardId,
      unitId,
      responseId,
      operator: operator.peek() || undefined,
    };
    try {
      await api(`/downtimes/${encodeURIComponent(downtimeId)}/commands`, { body });
      onChange();
    } catch (error) {
      toast(`Not confirmed. ${problemOf(error).detail}`, 'danger');
      setBusy(false);
    }
  };
  if (emrChecked) {
    return (
      <Notice tone="ok">
        EMR checked by {emrChecked.by} at {dayAndTime(emrChecked.at)}.
      </Notice>
    );
  }
  if (!inCad) return <p class="muted small">Not in CAD yet. Type the address and times into the EMR.</p>;
  return (
    <>
      <p>This run is now in CAD. Download the record, and check its address and times in your EMR.</p>
      <Button kind="primary" disabled={busy} onClick={confirm}>
        EMR is checked
      </Button>
    </>
  );
}

export function Run({ showUnit, ...props }: Props & { showUnit: boolean }): JSX.Element {
  const { unitId, runNumber, cadNumber, receivedAt, location, apartment, hazard, times, fields } = props.run;
  const { callType, dispatchCode, priority } = props.run;
  const day = localDate(receivedAt, zone.value);
  const time = (at?: string): string | undefined => at && localDateTime(at, zone.value).replace(`${day} `, '');
  const stage = STAGES.findLast((each) => times[each]) ?? 'dispatched';
  const status = stage === 'available' ? <span class="muted small">Finished</span> : <StatusBadge status={stage} />;
  return (
    <Panel title={joined([showUnit && unitId, `Run ${runNumber}`])} actions={status} class="crew-run">
      <Hazard text={hazard} />
      <div>
        <p class="crew-address prose">{joined([location, apartment], '\n') || 'No address was recorded'}</p>
        <p class="prose">{joined([callType, dispatchCode, priority && `Priority ${priority}`])}</p>
      </div>
      <Facts
        facts={[
          ['Date', dateWords(day)],
          ['Call received', time(receivedAt)],
          ...timelineOf(props.run).map((each) => [capitalized(each.words), time(each.time)] as const),
          ['Destination', fields.destination],
          ['Disposition', fields.disposition],
          ['Mileage', joined([fields.startMileage, fields.endMileage], ' to ') || joined([fields.totalMileage])],
          ['CAD number', cadNumber],
        ]}
      />
      <EmrCheck {...props} />
    </Panel>
  );
}
