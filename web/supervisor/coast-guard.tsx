import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { SUPERVISORS } from '../../functions/domain/access/roles.ts';
import type { Card } from '../../functions/domain/cards/card.ts';
import { openCards } from '../../functions/domain/cards/state.ts';
import { coastGuardNextStep } from '../../functions/domain/coast-guard/next-step.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { Facts } from '../downtime/facts.tsx';
import { Hazard } from '../downtime/hazard.tsx';
import { joined } from '../downtime/labels.ts';
import { agency, dayAndTime, may, me, operator } from '../session/session.ts';
import { current, send } from '../sync/index.ts';
import { Badge, Button, capitalized, Panel, showDialog, TextField } from '../ui/index.ts';
import { FormDialog } from './form-dialog.tsx';

function RelayDialog({ card, done }: { card: Card; done(): void }): JSX.Element {
  const [to] = useState(current.peek());
  const [relayedTo, setRelayedTo] = useState('');
  const [text, setText] = useState('');
  const submit = (): ReturnType<typeof send> =>
    send({ type: 'AddNote', cardId: card.id, text, relayedTo }, { to, quiet: true });
  const hospitals = agency.value?.hospitals.map(({ name }) => name) ?? [];
  const suggestions = [...new Set(['Coast Guard', ...card.responses.map(({ unitId }) => unitId), ...hospitals])];
  return (
    <FormDialog
      title={`Details relayed on run ${card.runNumber}`}
      action="Save"
      fields={['relayedTo', 'text']}
      {...{ submit, done }}
    >
      {(errorOf) => (
        <>
          <TextField
            label="Relayed to"
            value={relayedTo}
            onChange={setRelayedTo}
            suggestions={suggestions}
            error={errorOf('relayedTo')}
          />
          <TextField label="What was said" value={text} onChange={setText} error={errorOf('text')} />
        </>
      )}
    </FormDialog>
  );
}

function Request({ card }: { card: Card }): JSX.Element {
  const { id: cardId, runNumber, fields, supervisorTold: told } = card;
  const name = may(SUPERVISORS) ? operator.value || me.value?.username : undefined;
  const facts = {
    Call: joined([fields.description, fields.patientNeeds]),
    Caller: joined([joined([fields.callerRank, fields.callerName], ' '), fields.callerUnit, fields.callbackNumber]),
    Where: joined([fields.location, fields.incidentArea, fields.specialConditions]),
    Transfer: joined([fields.fromFacility, fields.toFacility], ' to '),
    Rendezvous: joined([fields.rendezvous, fields.rendezvousEta && `ETA ${dayAndTime(fields.rendezvousEta)}`]),
    Units: joined([...card.responses.map(({ unitId }) => unitId), fields.otherResources]),
    Relayed: joined(
      card.notes.map(({ at, relayedTo, text }) => relayedTo && `${dayAndTime(at)} to ${relayedTo}: ${text}`),
      '\n',
    ),
    'Next step': coastGuardNextStep(fields, agency.value)?.text,
  };
  return (
    <li class="request stack">
      <div class="row">
        <a href={`/dispatch?card=${cardId}`}>
          <strong>Run {runNumber}</strong>
        </a>
        <strong>{capitalized(fields.coastGuard ?? '')}</strong>
        <span class="request-told">
          {told ? (
            <span class="muted small">{joined([told.name ?? 'Supervisor', `told ${dayAndTime(told.at)}`], ' ')}</span>
          ) : (
            <Badge tone="warn">Supervisor not told</Badge>
          )}
        </span>
        {!told && (
          <Button kind="primary" size="small" data-next onClick={() => send({ type: 'TellSupervisor', cardId, name })}>
            {name ? 'I have read this' : 'Supervisor told'}
          </Button>
        )}
        <Button size="small" onClick={() => showDialog((done) => <RelayDialog card={card} done={done} />)}>
          Log a relay
        </Button>
      </div>
      <Hazard text={fields.hazard} />
      <Facts facts={Object.entries(facts)} />
    </li>
  );
}

/** G1. The newest is first. */
export function CoastGuardPanel({ state }: { state: State }): JSX.Element | null {
  const cards = openCards(state).filter(({ fields }) => fields.coastGuard);
  if (cards.length === 0) return null;
  return (
    <Panel title="Coast Guard requests" class="at-coastGuard" flush>
      <ul class="plain">
        {cards.reverse().map((card) => (
          <Request key={card.id} card={card} />
        ))}
      </ul>
    </Panel>
  );
}
