import type { JSX } from 'preact';
import { state } from '../sync/index.ts';
import { Page } from '../ui/index.ts';

export default function Board(): JSX.Element {
  return <Page title="Dispatch">{state.value?.openCardIds.size ?? 0} open cards</Page>;
}
