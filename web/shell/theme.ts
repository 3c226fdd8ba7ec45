import { effect } from '@preact/signals';
import { storedSignal } from '../session/stored.ts';

/** Until someone chooses, the system's theme applies. */
const theme = storedSignal<'light' | 'dark' | undefined>('localStorage', 'theme', undefined);

effect(() => {
  if (theme.value) document.documentElement.dataset.theme = theme.value;
});

export const isDark = (): boolean =>
  theme.value ? theme.value === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;

export function switchTheme(): void {
  theme.value = isDark() ? 'light' : 'dark';
}
