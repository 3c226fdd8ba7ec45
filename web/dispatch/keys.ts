import { computed } from '@preact/signals';
import { discardDraft, startCall } from './card/new-call.ts';
import { hasTyping } from './card/typing.ts';
import { focusCommandLine } from './command-line/command-line.tsx';
import { showHelp } from './command-line/help.tsx';
import { board, draft, search, showCard } from './desk.ts';

/** Where call signs or run numbers start with N, that key belongs to the command line. */
export const newCallKey = computed(() => {
  const names = [
    ...(board.value?.units.keys() ?? []),
    board.value?.numbering.last ?? board.value?.setup.runNumberPrefix,
  ];
  return names.some((name) => /^N/i.test(name ?? '')) ? 'F2' : 'N';
});

function backOut(target: HTMLElement): void {
  const call = draft.peek();
  if (call && !hasTyping(call.id)) void discardDraft();
  else if (search.peek() !== undefined) search.value = undefined;
  else if (target.id === 'command-line') showCard(undefined);
  focusCommandLine();
}

export function onBoardKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing || document.querySelector('dialog[open]'))
    return;
  const target = event.target as HTMLElement;
  const inLine = target.id === 'command-line';
  const typing = target.matches('input, textarea, select') && !(inLine && (target as HTMLInputElement).value === '');
  const { key = '' } = event;
  if (key === 'F2' || (!typing && key.toUpperCase() === newCallKey.peek())) startCall();
  else if (key === 'F1') void showHelp();
  else if (key === 'F4' && inLine) document.querySelector<HTMLElement>('.card-scroll [name="location"]')?.focus();
  else if (key === 'F4' || (key === '/' && !typing)) focusCommandLine();
  else if (key === 'Escape' && !(inLine && typing) && !target.closest('.menu[open]')) backOut(target);
  else {
    // The key itself then lands in the command line: radio traffic needs no click first.
    if (!typing && /^[\w?]$/.test(key)) focusCommandLine();
    return;
  }
  event.preventDefault();
}
