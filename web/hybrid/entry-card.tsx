import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Card } from '../../functions/domain/cards/card.ts';
import { isUnfinished } from '../../functions/domain/cards/card.ts';
import { listMissing, missingFrom } from '../../functions/domain/cards/checks.ts';
import { BACK_ENTRY_WORDS, backEntryClass } from '../../functions/domain/hybrid/back-entry.ts';
import { type Chosen, cardLink, linkIn } from '../downtime/chosen.tsx';
import { Hazard } from '../downtime/hazard.tsx';
import { dayAndTime, me, operator } from '../session/session.ts';
import { send } from '../sync/index.ts';
import { Button, capitalized, classes, Notice, Panel, TextField, toast } from '../ui/index.ts';
import { asText, cadSections } from './cad-fields.ts';
import { copyText } from './clipboard.ts';

export const myName = (): string | undefined => operator.value || me.value?.username;

type Props = Chosen & { card: Card };

function Claim({ log, card: { id: cardId, claimed, entered, fields } }: Props): JSX.Element {
  const claim = (claimed: boolean): unknown => send({ type: 'ClaimBackEntry', cardId, claimed }, { to: log });
  const button = (label: string, onClick: () => unknown): JSX.Element => (
    <Button size="small" onClick={onClick}>
      {label}
    </Button>
  );
  if (entered) {
    const undo = (): unknown => send({ type: 'UnmarkEnteredInCad', cardId }, { to: log });
    return (
      <Notice tone="ok" actions={button('Undo: it is not in CAD', undo)}>
        {entered.by} entered this in CAD at {dayAndTime(entered.at)}
        {fields.cadNumber && `, as ${fields.cadNumber}`}.
      </Notice>
    );
  }
  if (!claimed) {
    return (
      <Notice tone="neutral" actions={button('I am entering this', () => claim(true))}>
        Click a field to copy it. That also tells others that you have this card.
      </Notice>
    );
  }
  return claimed.by === myName() ? (
    <Notice actions={button('Let it go', () => claim(false))}>
      You are entering this card. Click a field to copy it.
    </Notice>
  ) : (
    <Notice tone="warn" actions={button('Take it over', () => claim(true))}>
      <strong>{claimed.by} is entering this card</strong>, since {dayAndTime(claimed.at)}.
    </Notice>
  );
}

function MarkEntered({ log, card, onEntered }: Props & { onEntered(): void }): JSX.Element {
  const [typed, setTyped] = useState<string>();
  const cadNumber = typed ?? card.fields.cadNumber ?? '';
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    const sent = await send(
      { type: 'MarkEnteredInCad', cardId: card.id, cadNumber: cadNumber.trim() || undefined },
      { to: log },
    );
    if (sent.ok && !card.entered) onEntered();
  };
  return (
    <form class="row end" onSubmit={submit}>
      <TextField label="CAD number" value={cadNumber} onChange={setTyped} maxLength={40} />
      {/* The next card takes this one's place at once, and the second half of a double click must not mark it too. */}
      <Button
        kind={card.entered ? undefined : 'primary'}
        type="submit"
        onClick={(event) => event.detail > 1 && event.preventDefault()}
      >
        {card.entered ? 'Correct the number' : 'Mark as entered in CAD'}
      </Button>
    </form>
  );
}

/** One card, laid out to be copied into CAD (R3). */
export function EntryCard({ state, log, card, onEntered }: Props & { onEntered(): void }): JSX.Element {
  const [copied, setCopied] = useState<readonly string[]>([]);
  const cadIsUp = state.phase !== 'down' && state.phase !== 'planned';
  const sections = cadSections(card, state.setup.zone);
  const missing = isUnfinished(card) ? [] : missingFrom(card);
  const { title, action } = BACK_ENTRY_WORDS[backEntryClass(card)];

  const copy = async (key: string, text: string): Promise<void> => {
    if (await copyText(text)) setCopied((keys) => [...keys, key]);
    else toast('This browser will not copy. Select the text, and press Ctrl+C.', 'danger');
    if (cadIsUp && !card.claimed && !card.entered) await send({ type: 'ClaimBackEntry', cardId: card.id }, { to: log });
  };

  const actions = (
    <>
      <Button size="small" onClick={() => copy('all', asText(sections))}>
        {copied.at(-1) === 'all' ? 'Copied' : 'Copy all'}
      </Button>
      <a class="button small" href={cardLink(log, card.id)}>
        Open the card
      </a>
      <a class="button small" href={linkIn(log, `/print/card/${card.id}`)}>
        Print
      </a>
    </>
  );
  return (
    <Panel title={`Run ${card.runNumber}`} actions={actions} class="entry-card">
      {cadIsUp && <Claim state={state} log={log} card={card} />}
      {!card.entered && (
        <p>
          <strong>{title}.</strong> {action}
        </p>
      )}
      <Hazard text={card.fields.hazard} />
      {missing.length > 0 && <Notice tone="warn">This card lacks {listMissing(missing)}.</Notice>}
      {sections.map(({ id, title, fields }) => (
        <div key={id}>
          <h3>{title}</h3>
          <div class="copy-fields">
            {fields.map(({ label, value }) => {
              const key = `${id}/${label}/${value}`;
              return (
                <button
                  key={label}
                  type="button"
                  class={classes('copy-field', copied.includes(key) && 'copied')}
                  onClick={() => copy(key, value)}
                >
                  <span class="field-label">
                    {capitalized(label)}
                    <span class="copy-mark">
                      {copied.includes(key) && (
                        <span role="img" aria-label="copied">
                          ✓
                        </span>
                      )}
                    </span>
                  </span>{' '}
                  <span class="prose">{value}</span>
                </button>
              );
            })}
          </div>
        </div>
      ))}
      {cadIsUp && <MarkEntered state={state} log={log} card={card} onEntered={onEntered} />}
    </Panel>
  );
}
