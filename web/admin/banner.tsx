import type { JSX } from 'preact';
import { useLocation } from 'preact-iso/router';
import { Notice } from '../ui/index.ts';
import { isDirty } from './unsaved.ts';

export default function UnsavedBanner(): JSX.Element | null {
  const { path } = useLocation();
  if (!isDirty.value || path.startsWith('/admin')) return null;
  return (
    <Notice tone="warn">
      Your changes to the agency are not saved yet. <a href="/admin">Go back to save or discard them.</a>
    </Notice>
  );
}
