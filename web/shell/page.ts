import type { ComponentType } from 'preact';
import type { Role } from '../../functions/domain/access/roles.ts';
import type { Phase } from '../../functions/domain/lifecycle/state.ts';

export interface PageProps {
  params: Record<string, string>;
  query: Record<string, string>;
}

/** A line of the page table. Each folder lists its own in `pages.ts`, which must import no screen directly. */
export interface PageEntry {
  /** Such as `/downtimes/:downtimeId/review`. `:name?` is optional, and `:name*` takes the rest. */
  path: string;
  title: string;
  /** A public page gets no session, no sync and no frame. */
  roles: readonly Role[] | 'public';
  load(): Promise<{ default: ComponentType<PageProps> }>;
  /** Without the top bar and banners, for phones and printing. */
  bare?: boolean;
  nav?: {
    /** From 50 on, it moves under "More" while an outage runs. */
    order: number;
    label?: string;
    /** The link, where the path has parameters. */
    href?: string;
    /** Listed under "More". */
    more?: boolean;
    /** In the bar only during these phases, and otherwise under "More". */
    phases?: readonly Phase[];
    embeddedOnly?: boolean;
    /** Out of sight until the agency has set the feature up. */
    setUp?(): boolean;
  };
}

export function navigate(url: string, { replace = false } = {}): void {
  history[replace ? 'replaceState' : 'pushState'](null, '', url);
  dispatchEvent(new PopStateEvent('popstate'));
}
