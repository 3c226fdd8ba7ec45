import { signal } from '@preact/signals';
import { Workbox } from 'workbox-window';

const HOUR_MS = 3_600_000;

/** Set once a new release has been fetched. Only a person calls it: a console never reloads itself. */
export const applyUpdate = signal<(() => void) | undefined>(undefined);

/** Browsers offer service workers only over HTTPS and on localhost. */
export const loadsOffline = 'serviceWorker' in navigator;

export function installServiceWorker(): void {
  // Asks the browser not to evict unsent entries when its disk runs low.
  void navigator.storage?.persist?.();
  if (!loadsOffline) return;
  const worker = new Workbox('/sw.js');
  worker.addEventListener('waiting', () => {
    applyUpdate.value = () => {
      worker.addEventListener('controlling', () => location.reload());
      worker.messageSkipWaiting();
    };
  });
  // Another tab took the update, and this one's code is no longer in the cache.
  worker.addEventListener('controlling', ({ isUpdate }) => {
    if (isUpdate) applyUpdate.value = () => location.reload();
  });
  worker.register().then(
    () => setInterval(() => worker.update().catch(() => undefined), HOUR_MS),
    () => undefined,
  );
}
