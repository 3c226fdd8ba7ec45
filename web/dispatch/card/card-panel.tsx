import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { SUPERVISORS } from '../../../functions/domain/access/roles.ts';
import type { Agency } from '../../../functions/domain/agency/schema.ts';
import type { Card } from '../../../functions/domain/cards/card.ts';
import type { State } from '../../../functions/domain/log/state.ts';
import { localDate } from '../../../functions/domain/time.ts';
import { exactNow } from '../../session/clock.ts';
import { dayAndTime, may, me, operator } from '../../session/session.ts';
import { send } from '../../sync/index.ts';
import { Badge, Button, Notice, Panel } from '../../ui/index.ts';
import { type Draft, isProvisional, showCard } from '../desk.ts';
import { CardFieldList, type Sheet } from './card-fields.tsx';
import { CardFooter } from './card-footer.tsx';
import { History } from './history.tsx';
import { LiveField } from './live-field.tsx';
import { discardDraft, RECEIVED, saveDraft, UNIT } from './new-call.ts';
import { Notes, OthersTold } from './others-told.tsx';
import { ResponseSection } from './responses.tsx';
import { CAD_NUMBER, CALL_TAKER, callSpecs, coastGuardSpecs, outcomeSpecs, PLAN_SPECS } from './specs.ts';
import { Duplicates, Warnings } from './warnings.tsx';

const NEW_TITLES = { call: 'New call', onSite: 'New on-site', carriedOver: 'Carry over from CAD' };
const ORIGIN_WORDS = { call: '', onSite: 'On-site', carriedOver: 'From CAD', paper: 'From paper' };
const JUMPS = ['Call', 'Notes', 'Units', 'Police', 'Coast Guard', 'History'];

interface Props {
  card?: Card;
  draft?: Draft;
  state: State;
  agency: Agency;
}

function Part(props: { name: string; title?: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="card-part" data-part={props.name}>
      <h3>{props.title ?? props.name}</h3>
      {props.children}
    </div>
  );
}

function Rest({ card, state, agency }: Required<Omit<Props, 'draft'>>): JSX.Element {
  const [history, setHistory] = useState(false);
  const plan = PLAN_SPECS.flatMap(({ name, label }) => (card.fields[name] ? `${label}: ${card.fields[name]}` : []));
  return (
    <>
      <div data-part="Notes">
        <Notes card={card} />
      </div>
      {(may(SUPERVISORS) || plan.length > 0) && (
        <Part name="Supervisor’s plan">
          {may(SUPERVISORS) ? (
            <div class="pad">
              <CardFieldList sheet={card} specs={PLAN_SPECS} plan />
            </div>
          ) : (
            <p>{plan.join(' · ')}</p>
          )}
        </Part>
      )}
      <Part name="Units">
        {card.responses.length === 0 && <p class="muted">No unit has been sent.</p>}
        {card.responses.map((response) => (
          <ResponseSection key={response.id} {...{ card, response, agency }} />
        ))}
        <div class="pad">
          <CardFieldList sheet={card} specs={outcomeSpecs(agency)} />
        </div>
      </Part>
      <Part name="Police" title="Police and other agencies">
        <OthersTold {...{ card, agency }} />
      </Part>
      <Part name="Coast Guard">
        <div class="pad">
          <CardFieldList sheet={card} specs={coastGuardSpecs(card.fields)} />
        </div>
        {card.supervisorTold && <p class="muted">The supervisor was told at {dayAndTime(card.supervisorTold.at)}.</p>}
      </Part>
      <details class="card-part" data-part="History" onToggle={(event) => setHistory(event.currentTarget.open)}>
        <summary>History</summary>
        {history && <History {...{ card, state }} />}
      </details>
    </>
  );
}

/** The head of the pad: date and time, call-taker, run number. */
function PadHead({ sheet, card, draft, state }: Props & { sheet: Sheet }): JSX.Element {
  const { id: cardId, receivedAt } = sheet;
  const unsaved = async (): Promise<{ ok: false }> => ({ ok: false });
  return (
    <>
      <LiveField
        cardId={cardId}
        spec={{ ...RECEIVED, label: `Received ${localDate(receivedAt, state.setup.zone)}` }}
        value={receivedAt}
        near={receivedAt}
        save={(time, _seen, to) =>
          send({ type: 'CorrectReceivedTime', cardId, time: String(time ?? receivedAt) }, { to, quiet: true })
        }
      />
      <CardFieldList sheet={sheet} specs={[CALL_TAKER]} />
      {draft?.origin === 'onSite' ? (
        <LiveField
          {...{ cardId, value: undefined, near: exactNow(), save: unsaved }}
          spec={{ ...UNIT, suggestions: state.units.keys() }}
        />
      ) : draft?.origin === 'carriedOver' ? (
        <CardFieldList sheet={sheet} specs={[{ ...CAD_NUMBER, width: 4 }]} />
      ) : (
        <div class="field span-4">
          <span class="field-label">Run number</span>
          <span class="card-number">
            {card?.runNumber ?? <span class="muted">Given when saved</span>}
            {card?.provisionalNumber && !isProvisional(card) && (
              <span class="muted small"> was {card.provisionalNumber}</span>
            )}
          </span>
        </div>
      )}
    </>
  );
}

function nextField(field: HTMLElement): HTMLElement | undefined {
  const all = [...(field.closest('.card-scroll')?.querySelectorAll<HTMLElement>('input, select, textarea') ?? [])];
  return all[all.indexOf(field) + 1];
}

/** One form serves a call before and after it is saved, so that typing carries straight on through Enter. */
export function CardPanel(props: Props): JSX.Element | null {
  const { card, state, agency } = props;
  const draft = card ? undefined : props.draft;
  const scroller = useRef<HTMLDivElement>(null);
  const focus = (name: string): void => scroller.current?.querySelector<HTMLElement>(`[name="${name}"]`)?.focus();
  useLayoutEffect(() => {
    if (draft) focus({ call: 'location', onSite: UNIT.name, carriedOver: CAD_NUMBER.name }[draft.origin]);
  }, []);
  const sheet = card ?? (draft && { ...draft, fields: { callTakerId: operator.value || me.value?.username } });
  if (!sheet) return null;

  const save = async (): Promise<void> => {
    if (draft && !(await saveDraft(draft))) focus('location');
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const field = event.target as HTMLElement;
    if (
      event.key !== 'Enter' ||
      event.shiftKey ||
      event.isComposing ||
      !field.matches('.pad :is(input, select, textarea)')
    )
      return;
    event.preventDefault();
    const leadsToAddress = [UNIT.name, CAD_NUMBER.name].includes(field.getAttribute('name') ?? '');
    if (!leadsToAddress) void save();
    (nextField(field) ?? field).focus();
  };
  const jumpTo = (name: string): void => {
    const part = scroller.current?.querySelector<HTMLElement>(`[data-part="${name}"]`);
    if (part instanceof HTMLDetailsElement) part.open = true;
    requestAnimationFrame(() => scroller.current?.scrollTo({ top: part?.offsetTop ?? 0 }));
  };
  const title = (
    <>
      {card ? `Run ${card.runNumber}` : draft && NEW_TITLES[draft.origin]}{' '}
      {state.downtime.drill && (
        <Badge tone="drill" solid>
          DRILL
        </Badge>
      )}{' '}
      {card && isProvisional(card) && <Badge tone="warn">Provisional</Badge>}{' '}
      {card && ORIGIN_WORDS[card.origin] && <Badge>{ORIGIN_WORDS[card.origin]}</Badge>}
    </>
  );
  const actions = card && (
    <div class="card-jumps">
      {JUMPS.map((name) => (
        <Button key={name} kind="quiet" size="small" onClick={() => jumpTo(name)}>
          {name}
          {name === 'Notes' && card.notes.length > 0 && <Badge tone="info">{card.notes.length}</Badge>}
        </Button>
      ))}
      <Button kind="quiet" size="small" aria-label="Put the card away" onClick={() => showCard(undefined)}>
        ✕
      </Button>
    </div>
  );
  return (
    <Panel class="card-panel" flush {...{ title, actions }}>
      <div class="card-warnings">
        {card && <Warnings {...{ card, state }} />}
        {draft?.drill && !state.downtime.drill && (
          <Notice tone="danger">This call was begun in the drill. Saving it now makes it a real call.</Notice>
        )}
      </div>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it only hears Enter from the fields inside */}
      <div ref={scroller} class="card-scroll" onKeyDown={onKeyDown}>
        <div class="pad">
          <PadHead {...props} {...{ sheet, draft }} />
          <CardFieldList sheet={sheet} specs={callSpecs(agency)} />
        </div>
        {card && <Rest {...{ card, state, agency }} />}
      </div>
      <Duplicates {...{ sheet, card, state }} />
      {card ? (
        <CardFooter {...{ card, state }} />
      ) : (
        <div class="card-footer">
          <div class="row">
            <Button kind="primary" onClick={save}>
              Save call <kbd>Enter</kbd>
            </Button>
            <span class="grow muted">The address is enough. Add the rest afterwards.</span>
            <Button onClick={discardDraft}>Discard</Button>
          </div>
        </div>
      )}
    </Panel>
  );
}
