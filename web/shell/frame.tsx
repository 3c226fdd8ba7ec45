import type { ComponentChildren, ComponentType, JSX } from 'preact';
import { currentSummary, state } from '../sync/index.ts';
import { classes } from '../ui/index.ts';
import { SyncBanners } from './sync-banners.tsx';
import { TopBar } from './top-bar.tsx';

/** A folder's `banner.tsx` shows under the top bar of every framed page. */
const banners = Object.entries(import.meta.glob<ComponentType>('../*/banner.tsx', { eager: true, import: 'default' }));

export function Frame(props: { path: string; bare?: boolean; children: ComponentChildren }): JSX.Element {
  if (props.bare) return <main>{props.children}</main>;
  const drill = state.value?.downtime.drill ?? currentSummary.value?.drill;
  return (
    <div class={classes('frame', drill && 'drill')}>
      <header class="no-print">
        <TopBar path={props.path} />
        {banners.map(([file, Banner]) => (
          <Banner key={file} />
        ))}
        <SyncBanners />
      </header>
      <main>{props.children}</main>
    </div>
  );
}
