import type { JSX } from 'preact';
import { exactNow } from '../../session/clock.ts';
import { agency } from '../../session/session.ts';
import { storedSignal } from '../../session/stored.ts';
import { Button, classes, toast } from '../../ui/index.ts';
import { closeWithWhatIsMissing } from '../card/closing.tsx';
import { board, search, showCard, shownCard } from '../desk.ts';
import { inTurn, lastDone, outcome, sendSteps, undo } from '../send-entry.ts';
import { showUnit } from '../units/unit-dialog.tsx';
import { completions } from './complete.ts';
import { showHelp } from './help.tsx';
import { parseLine } from './parse.ts';
import type { LineContext, Reading } from './reading.ts';

const COMPLETIONS_SHOWN = 9;
const line = storedSignal('sessionStorage', 'line', '');
const earlier: string[] = [];
let recalled = 0;
let notDone: { typed: string; says: string } | undefined;

const subjectOf = (typed: string): string | undefined => typed.toUpperCase().split(/\s/)[0];

export const focusCommandLine = (): void => document.getElementById('command-line')?.focus();

function lineContext(now = exactNow()): LineContext | undefined {
  const shown = search.value === undefined ? shownCard.value : undefined;
  return board.value && agency.value && { state: board.value, agency: agency.value, now, shown };
}

/** Resolves to what went wrong, if anything did. */
async function carryOut(reading: Reading): Promise<string | undefined> {
  switch (reading.kind) {
    case 'unclear':
      return reading.says;
    case 'steps': {
      const sent = await sendSteps(reading.steps, { quiet: true });
      const command = reading.steps[0]?.command;
      if (sent.ok && command?.type === 'OpenCard') showCard(sent.id);
      if (command?.type === 'CloseCard' && sent.problem?.code === 'card-incomplete')
        void closeWithWhatIsMissing(command.cardId, command.disposition);
      else return sent.problem?.detail;
      break;
    }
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
function enter(): void {
  const typed = line.peek().trim();
  if (!typed) return;
  line.value = '';
  outcome.value = undefined;
  recalled = earlier.push(typed);
  void inTurn(async () => {
    // The dispatcher has moved on to other traffic, perhaps without seeing that the last line failed.
    if (notDone && subjectOf(notDone.typed) !== subjectOf(typed)) toast(notDone.says, 'danger');
    notDone = undefined;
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

function previewOf(reading: Reading): string {
  if (reading.kind === 'steps') return reading.steps.map(({ says }) => says).join('; ');
  if (reading.kind === 'undo') return lastDone() ? `Undo: ${lastDone()?.says}` : 'There is nothing to undo.';
  return reading.kind === 'help' ? 'Show all commands' : reading.says;
}

export function CommandLine(): JSX.Element {
  const context = line.value.trim() ? lineContext() : undefined;
  const reading = context && parseLine(line.value, context);
  const offered = context ? completions(line.value, context) : [];
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    if (event.key === 'Enter') enter();
    else if (event.key === 'Escape') [line.value, outcome.value, notDone] = ['', undefined, undefined];
    else if (event.key === 'Tab' && !event.shiftKey && offered[0] && !line.value.endsWith(' '))
      line.value = offered[0].line;
    else if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
      recalled = Math.min(earlier.length, Math.max(0, recalled + (event.key === 'ArrowUp' ? -1 : 1)));
      line.value = earlier[recalled] ?? '';
    } else return;
    event.preventDefault();
  };
  const last = outcome.value;
  const unfinished = reading?.kind === 'unclear' && offered.length > 0;
  return (
    <section class="command-line" aria-label="Radio traffic">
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
          {reading && reading.kind !== 'unclear' && <kbd>Enter</kbd>} {reading && !unfinished && previewOf(reading)}
          {!reading && <span class="muted">Type radio traffic as you hear it.</span>}
        </div>
        <div class="command-below">
          <span role="status" class={classes('command-outcome', last?.failed && 'failed')}>
            {(last?.failed || offered.length === 0) && last && `${last.failed ? '✕' : '✓'} ${last.says}`}
          </span>
          {!last?.failed &&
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
