import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { exactNow } from '../../session/clock.ts';
import { agency } from '../../session/session.ts';
import { storedSignal } from '../../session/stored.ts';
import { Button, classes, toast } from '../../ui/index.ts';
import { closeWithWhatIsMissing } from '../card/closing.tsx';
import { board, search, showCard, shownCard } from '../desk.ts';
import { inTurn, lastDone, outcome, sendSteps, tick, undo } from '../send-entry.ts';
import { showUnit } from '../units/unit-dialog.tsx';
import { completions } from './complete.ts';
import { showHelp } from './help.tsx';
import { parseLine, previewOf } from './parse.ts';
import type { LineContext, Offer, Reading, Step } from './reading.ts';
import type { Tick } from './tick.ts';

const COMPLETIONS_SHOWN = 9;
const line = storedSignal('sessionStorage', 'line', '');
const earlier: string[] = [];
let recalled = 0;
let notDone: { typed: string; says: string } | undefined;

/** The answers to the question that the last line raised. Until the next line, a number alone picks one. */
const offers = signal<readonly Offer[]>([]);

const meant = (typed: string): string => (/^\d$/.test(typed) && offers.value[Number(typed) - 1]?.line) || typed;

const subjectOf = (typed: string): string | undefined => typed.toUpperCase().split(/\s/)[0];

export const focusCommandLine = (): void => document.getElementById('command-line')?.focus();

function lineContext(now = exactNow()): LineContext | undefined {
  const shown = search.value === undefined ? shownCard.value : undefined;
  return board.value && agency.value && { state: board.value, agency: agency.value, now, shown };
}

async function sendLine(steps: readonly Step[]): Promise<string | undefined> {
  const cardsBefore = new Set(board.peek()?.openCardIds.keys());
  const sent = await sendSteps(steps, { quiet: true });
  const command = steps.at(-1)?.command;
  if (steps.some((step) => step.command.type === 'OpenCard')) {
    const opened = board
      .peek()
      ?.openCardIds.keys()
      .findLast((id) => !cardsBefore.has(id));
    if (opened) showCard(opened);
  }
  if (command?.type === 'CloseCard' && sent.problem?.code === 'card-incomplete')
    void closeWithWhatIsMissing(command.cardId, command.disposition);
  // Where part of it was done, the tick says which.
  else if (!sent.ok && !sent.partly) return sent.problem?.detail ?? 'The question was not answered.';
  return undefined;
}

/** Resolves to what went wrong, if anything did. */
async function carryOut(reading: Reading): Promise<string | undefined> {
  switch (reading.kind) {
    case 'unclear':
      offers.value = reading.choices;
      return reading.says;
    case 'steps':
      return sendLine(reading.steps);
    case 'card':
      showCard(reading.cardId);
      break;
    case 'unit':
      void showUnit(reading.unitId);
      break;
    case 'find':
      search.value = reading.text;
      break;
    case 'undo':
      await undo();
      break;
    case 'help':
      void showHelp();
      break;
  }
  return undefined;
}

/** The line clears at once, ready for the next. One that fails comes back, unless the next has been started. */
function enter(text: string): void {
  const typed = meant(text.trim());
  if (!typed) return;
  if (offers.peek().some((offer) => offer.line === typed)) notDone = undefined;
  [line.value, outcome.value, offers.value] = ['', undefined, []];
  recalled = earlier.push(typed);
  void inTurn(async () => {
    // The dispatcher has moved on to other traffic, perhaps without seeing that the last line failed.
    if (notDone && subjectOf(notDone.typed) !== subjectOf(typed)) toast(notDone.says, 'danger');
    [notDone, offers.value] = [undefined, []];
    const context = lineContext();
    const fault = context ? await carryOut(parseLine(typed, context)) : 'The board has not loaded yet.';
    if (!fault) return;
    notDone = { typed, says: `Not done: “${typed}”. ${fault}` };
    outcome.value = { says: notDone.says, failed: true };
    if (line.peek()) return;
    const input = document.getElementById('command-line') as HTMLInputElement;
    line.value = typed;
    input.value = typed;
    // Selected, so that the next line replaces it and is not tacked on to it.
    if (document.activeElement === input) input.select();
  });
}

function Offers(): JSX.Element | null {
  if (offers.value.length === 0) return null;
  return (
    <div class="command-offers">
      <p>
        <strong>{tick.value?.says}</strong> <span class="muted">Type a number and Enter, or another line.</span>
      </p>
      <ol class="plain" aria-label="What the line could mean">
        {offers.value.map(({ line: offered, label }, index) => (
          <li key={offered}>
            <button
              type="button"
              class={classes(meant(line.value.trim()) === offered && 'picked')}
              onClick={() => {
                enter(offered);
                focusCommandLine();
              }}
            >
              <kbd>{index + 1}</kbd> {label}
            </button>
          </li>
        ))}
      </ol>
    </div>
  );
}

const MARKS: Record<Tick['tone'], string> = { done: '✓', unchanged: '=', flagged: '⚑', unsent: '…', failed: '✕' };

function previewWords(reading: Reading): string {
  if (reading.kind === 'undo') return lastDone() ? `Undo: ${lastDone()?.says}` : 'There is nothing to undo.';
  const [offer] = reading.kind === 'unclear' ? reading.choices : [];
  return previewOf(reading) + (offer ? ` Tab: ${offer.line}` : '');
}

export function CommandLine(): JSX.Element {
  const typed = meant(line.value.trim());
  const context = typed ? lineContext() : undefined;
  const reading = context && parseLine(typed, context);
  const offered = context && typed === line.value.trim() ? completions(line.value, context) : [];
  const [completion] = line.value.endsWith(' ') ? [] : offered;
  const onTab = completion?.line ?? (reading?.kind === 'unclear' ? reading.choices[0]?.line : undefined);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    if (event.key === 'Enter') enter(line.peek());
    else if (event.key === 'Escape')
      [line.value, outcome.value, offers.value, notDone] = ['', undefined, [], undefined];
    else if (event.key === 'Tab' && !event.shiftKey && onTab) line.value = onTab;
    else if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
      recalled = Math.min(earlier.length, Math.max(0, recalled + (event.key === 'ArrowUp' ? -1 : 1)));
      line.value = earlier[recalled] ?? '';
    } else return;
    event.preventDefault();
  };
  const last = tick.value;
  const failed = last?.tone === 'failed';
  const unfinished = reading?.kind === 'unclear' && completion !== undefined;
  return (
    <section class="command-line" aria-label="Radio traffic">
      <Offers />
      <input
        id="command-line"
        aria-label="Command line"
        aria-describedby="command-preview"
        placeholder="M4 ER    M4 OS 1412    ? for help"
        autocomplete="off"
        spellcheck={false}
        maxLength={2000}
        value={line.value}
        onInput={(event) => {
          line.value = event.currentTarget.value;
        }}
        onKeyDown={onKeyDown}
      />
      <div class="command-words">
        <div id="command-preview" class={classes('command-preview', reading?.kind === 'unclear' && 'muted')}>
          {reading && reading.kind !== 'unclear' && <kbd>Enter</kbd>} {reading && !unfinished && previewWords(reading)}
          {!reading && <span class="muted">Type radio traffic as you hear it.</span>}
        </div>
        <div class="command-below">
          <span role="status" class={classes('command-outcome', last?.tone)} title={last?.says}>
            {(failed || offered.length === 0) && last && `${MARKS[last.tone]} ${last.says}`}
          </span>
          {!failed &&
            offered.slice(0, COMPLETIONS_SHOWN).map(({ word, hint, line: completed }) => (
              <button
                key={word}
                type="button"
                class="completion"
                tabIndex={-1}
                onClick={() => {
                  line.value = completed;
                  focusCommandLine();
                }}
              >
                <b>{word}</b> {hint}
              </button>
            ))}
        </div>
      </div>
      <Button disabled={!lastDone()} title={lastDone()?.says} onClick={() => inTurn(undo)}>
        Undo
      </Button>
      <Button onClick={showHelp}>Help</Button>
    </section>
  );
}
