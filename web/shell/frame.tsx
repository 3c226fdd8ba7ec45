import type { ComponentChildren, ComponentType, JSX } from 'preact';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { board } from '../dispatch/desk.ts';
import MaydayBanner from '../mayday/banner.tsx';
import { currentSummary, state } from '../sync/index.ts';
import { classes } from '../ui/index.ts';
import { SyncBanners } from './sync-banners.tsx';
import { TopBar } from './top-bar.tsx';

/** A folder's `banner.tsx` shows under the top bar of every framed page. */
const banners = Object.entries(import.meta.glob<ComponentType>('../*/banner.tsx', { eager: true, import: 'default' }));

export function Frame(props: { path: string; bare?: boolean; children: ComponentChildren }): JSX.Element {
  if (props.bare) {
    return (
      <>
        <div class="no-print">
          <MaydayBanner />
        </div>
        <main>{props.children}</main>
      </>
    );
  }
  const phase = state.value?.phase ?? currentSummary.value?.phase;
  const drilling = phase && isLive(phase) && (state.value?.downtime ?? currentSummary.value)?.drill;
  // A desk that has stepped out of the drill for a real call must not look like the drill.
  const drill = props.path === '/dispatch' ? board.value?.downtime.drill : drilling;
  return (
    <div class={classes('frame', drill && 'drill')}>
      <header class="no-print">
        <TopBar path={props.path} />
        {banners.map(([file, Banner]) => (
          <Banner key={file} />
        ))}
        <SyncBanners />
      </header>
      {/* A crew's runs may hold no control, and must still scroll by keyboard. */}
      <main tabIndex={props.path === '/runs' ? 0 : undefined}>{props.children}</main>
    </div>
  );
}
