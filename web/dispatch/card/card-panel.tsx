import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Agency } from '../../../functions/domain/agency/schema.ts';
import type { Card } from '../../../functions/domain/cards/card.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import { Badge, Button, Notice, Panel } from '../../ui/index.ts';
import { type Draft, isProvisional, showCard } from '../desk.ts';
import { CardFieldList } from './card-fields.tsx';
import { CardFooter } from './card-footer.tsx';
import { CardParts } from './card-parts.tsx';
import { CAD_RECEIVED, CAD_SINCE, CAD_STATUS, CAD_UNITS } from './carry-over.ts';
import { discardDraft, fieldsAtStart, RUN_NUMBER, saveDraft, UNIT } from './new-call.ts';
import { PadHead } from './pad-head.tsx';
import { CAD_NUMBER, callSpecs } from './specs.ts';
import { typedText } from './typing.ts';
import { Duplicates, Warnings } from './warnings.tsx';

const NEW_TITLES = { call: 'New call', onSite: 'New on-site', carriedOver: 'Carry over from CAD' };
const ORIGIN_WORDS = { call: '', onSite: 'On-site', carriedOver: 'From CAD', paper: 'From paper' };
const CARRY_OVER_HEAD = [CAD_NUMBER, CAD_RECEIVED, CAD_UNITS, CAD_STATUS, CAD_SINCE].map(({ name }) => name);
const JUMPS = ['Call', 'Notes', 'Units', 'Police', 'Coast Guard', 'History'];

interface Props {
  card?: Card;
  draft?: Draft;
  state: State;
  agency: Agency;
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
  const sheet = card ?? (draft && { ...draft, fields: fieldsAtStart(draft) });
  if (!sheet) return null;

  const save = async (): Promise<void> => {
    const wanting = draft && (await saveDraft(draft));
    if (wanting) focus(wanting);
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
    const name = field.getAttribute('name') ?? '';
    const leadsToAddress =
      draft?.origin === 'carriedOver'
        ? CARRY_OVER_HEAD.includes(name) && !typedText(draft.id, 'location')
        : [UNIT.name, RUN_NUMBER.name].includes(name);
    if (!leadsToAddress) void save();
    (nextField(field) ?? field).focus();
  };
  const jumpTo = (name: string): void => {
    const part = scroller.current?.querySelector<HTMLElement>(`[data-part="${name}"]`);
    if (part instanceof HTMLDetailsElement) part.open = true;
    scroller.current?.scrollTo({ top: part?.offsetTop ?? 0 });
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
          <PadHead {...{ sheet, card, draft, state }} />
          <CardFieldList sheet={sheet} specs={callSpecs(agency)} />
        </div>
        {card && <CardParts {...{ card, state, agency }} />}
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
            <span class="grow muted">
              {draft?.origin === 'carriedOver'
                ? 'With no unit, the call waits for one.'
                : 'The address is enough. Add the rest afterward.'}
            </span>
            <Button onClick={discardDraft}>Discard</Button>
          </div>
        </div>
      )}
    </Panel>
  );
}
