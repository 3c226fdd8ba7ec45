import { computed } from '@preact/signals';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import { storedSignal } from '../session/stored.ts';

/** A saved agency. Version 0 is the blank one of a new stack. */
export interface Version {
  version: number;
  savedAt?: string;
  savedBy?: string;
  agency: Agency;
}

/** Edits, and the version that they were made to. They outlast a reload, and a trip to the sign-in page. */
export const unsaved = storedSignal<{ base: Version; draft: Agency } | undefined>('sessionStorage', 'admin', undefined);

export const isDirty = computed(() => unsaved.value !== undefined);

addEventListener('beforeunload', (event) => {
  if (isDirty.value) event.preventDefault();
});
