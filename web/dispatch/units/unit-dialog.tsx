import type { JSX } from 'preact';
import { type Stage, stageOf } from '../../../functions/domain/cards/card.ts';
import { STATUS_WORDS, type Status } from '../../../functions/domain/units/events.ts';
import { currentRun } from '../../../functions/domain/units/lookup.ts';
import { matrixRow } from '../../../functions/domain/units/matrix.ts';
import { agency, dayAndTime } from '../../session/session.ts';
import { askText, Button, capitalized, choose, Dialog, StatusBadge, showDialog } from '../../ui/index.ts';
import { startCall } from '../card/new-call.ts';
import { dispatchStep, runWords } from '../command-line/reading.ts';
import { board, showCard, shownCard } from '../desk.ts';
import { sendHere, sendUndoable } from '../send-entry.ts';

const NEXT: Record<Stage, Stage[]> = {
  dispatched: ['enRoute', 'onScene', 'available'],
  enRoute: ['onScene', 'available'],
  onScene: ['transporting', 'available'],
  transporting: ['atHospital', 'available'],
  atHospital: ['available'],
  available: [],
};

async function setStatus(
  unitId: string,
  status: Status,
  details: { location?: string; text?: string } = {},
): Promise<void> {
  const state = board.peek();
  const run = state && currentRun(state, unitId);
  const hospitals = agency.peek()?.hospitals.map(({ name }) => ({ label: name, value: name })) ?? [];
  let destination: string | undefined;
  if (status === 'transporting' && hospitals.length > 0 && !run?.response.fields.destination) {
    const options = [...hospitals, { label: 'Elsewhere, or not known', value: '' }];
    destination = await choose(`${unitId} is transporting`, 'To which hospital?', options);
    if (destination === undefined) return;
  }
  await sendUndoable({
    says: `${unitId} ${STATUS_WORDS[status]}${run ? `, ${runWords(run.card)}` : ''}`,
    command: {
      type: 'SetUnitStatus',
      unitId,
      status,
      cardId: run?.card.id,
      destination: destination || undefined,
      ...details,
    },
  });
}

export function NextStatusButtons(props: {
  unitId: string;
  stage: Stage;
  size?: 'small';
  before?(): void;
}): JSX.Element {
  const { unitId, stage, size, before } = props;
  return (
    <>
      {NEXT[stage].map((status) => (
        <Button
          key={status}
          size={size}
          aria-label={`${unitId} ${STATUS_WORDS[status]}`}
          onClick={() => {
            before?.();
            void setStatus(unitId, status);
          }}
        >
          {capitalized(STATUS_WORDS[status])}
        </Button>
      ))}
    </>
  );
}

/** Everything that the command line can say of a unit, for someone who would rather click. */
function UnitDialog({ unitId, done }: { unitId: string; done(): void }): JSX.Element | null {
  const [state, settings] = [board.value, agency.value];
  const unit = state?.units.get(unitId);
  if (!state || !settings || !unit) return null;
  const { status, since, location, note, answeredAt } = matrixRow(state, unit, settings);
  const run = currentRun(state, unitId);
  const target =
    shownCard.value?.status === 'open' && shownCard.value.id !== run?.card.id ? shownCard.value : undefined;
  const button = (label: string, action: () => unknown, kind?: 'primary'): JSX.Element => (
    <Button
      key={label}
      kind={kind}
      onClick={() => {
        done();
        action();
      }}
    >
      {label}
    </Button>
  );
  const asking = (
    title: string,
    label: string,
    then: (text: string | undefined) => unknown,
    optional = true,
  ): JSX.Element =>
    button(`${title}…`, async () => {
      const text = await askText({ title: `${unitId}: ${title.toLowerCase()}`, label, action: 'Record', optional });
      if (text !== undefined) then(text || undefined);
    });
  return (
    <Dialog title={[unitId, unit.kind, unit.als && 'ALS', unit.crew].filter(Boolean).join(' · ')} onClose={done}>
      <p class="question" tabIndex={-1} autofocus>
        <StatusBadge status={status} /> since {dayAndTime(since)}
        {location && `, ${location}`}
        {note && `: ${note}`}
      </p>
      <div class="row">
        {target &&
          button(
            `Send to ${runWords(target)}`,
            () => sendUndoable(dispatchStep(unitId, target)),
            run ? undefined : 'primary',
          )}
        {run && button(`Show run ${run.card.runNumber}`, () => showCard(run.card.id))}
      </div>
      <div class="row">
        {run && <NextStatusButtons unitId={unitId} stage={stageOf(run.response)} before={done} />}
        {!run &&
          asking('Available', 'Where (optional)', (place) => setStatus(unitId, 'available', { location: place }))}
        {!run &&
          asking('Moving to a post', 'Post', (place) => setStatus(unitId, 'enRoute', { location: place }), false)}
        {asking('Out of service', 'Why (optional)', (text) => setStatus(unitId, 'outOfService', { text }))}
        {!run && button('Off duty', () => setStatus(unitId, 'offDuty'))}
      </div>
      <div class="row">
        {asking(
          'Radio message',
          'What was said',
          (text = '') =>
            sendUndoable({
              says: `Radio log: ${unitId} “${text}”`,
              command: { type: 'LogRadioMessage', unitId, text },
            }),
          false,
        )}
        {button('On-site…', () => startCall('onSite', { unitId }))}
        {button(answeredAt ? 'Did not answer roll call' : 'Answered roll call', () =>
          sendHere({ type: 'AnswerRollCall', unitId, answered: !answeredAt }),
        )}
      </div>
    </Dialog>
  );
}

export const showUnit = (unitId: string): Promise<unknown> =>
  showDialog((done) => <UnitDialog unitId={unitId} done={() => done()} />);
