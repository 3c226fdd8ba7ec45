import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect } from 'preact/hooks';
import { dayAndTime } from '../session/session.ts';
import type { PageProps } from '../shell/page.ts';
import { Badge, Button, confirmAction, ErrorState, Loading, Notice, Page } from '../ui/index.ts';
import { draft, fieldErrors, saved } from './draft.ts';
import { goToField, Notices } from './notices.tsx';
import { busy, clearNotices, failure, load, save } from './saving.ts';
import { AGENCY, PEOPLE, SECTIONS, type Section, sectionOf } from './sections/index.ts';
import { isDirty, unsaved } from './unsaved.ts';
import './admin.css';

const hasDraft = computed(() => draft.value !== undefined);

async function saveAndShowErrors(): Promise<void> {
  await save();
  const [first] = fieldErrors.peek();
  if (first) goToField(first.field);
}

async function discard(): Promise<void> {
  if (!(await confirmAction('Discard your changes?', 'The forms go back to what is saved.', 'Discard', 'danger')))
    return;
  unsaved.value = undefined;
  clearNotices();
}

function SaveBar(): JSX.Element {
  const { version, savedAt, savedBy } = saved.value ?? {};
  const idle = !isDirty.value || busy.value;
  return (
    <div class="admin-save stack">
      <Notices />
      <div class="row">
        <Button kind="primary" disabled={idle} onClick={saveAndShowErrors}>
          {busy.value ? 'Saving…' : 'Save'}
        </Button>
        <Button disabled={idle} onClick={discard}>
          Discard changes
        </Button>
        <span role="status">{isDirty.value && <Badge tone="warn">Unsaved changes</Badge>}</span>
        {savedAt && (
          <span class="muted">
            Version {version}, saved {dayAndTime(savedAt)} by {savedBy}
          </span>
        )}
      </div>
    </div>
  );
}

function SectionLinks({ current }: { current: Section }): JSX.Element {
  const link = (section: Section): JSX.Element => {
    const errors = fieldErrors.value.filter(({ field }) => sectionOf(field) === section).length;
    return (
      <a key={section.id} href={`/admin/${section.id}`} aria-current={section === current ? 'page' : undefined}>
        {section.title} {errors > 0 && <Badge tone="danger">{errors} to fix</Badge>}
      </a>
    );
  };
  return <nav aria-label="Settings">{SECTIONS.map(link)}</nav>;
}

export default function Admin({ params }: PageProps): JSX.Element {
  useEffect(() => void load(), []);
  useLayoutEffect(() => void document.querySelector('main')?.scrollTo(0, 0), [params.section]);
  if (!hasDraft.value) {
    return (
      <Page title="Admin">{failure.value ? <ErrorState problem={failure.value} retry={load} /> : <Loading />}</Page>
    );
  }
  const isNew = saved.value?.version === 0;
  const section = SECTIONS.find(({ id }) => id === params.section) ?? (isNew ? AGENCY : PEOPLE);
  return (
    <Page title="Admin">
      {isNew && (
        <Notice tone="warn">
          No agency is set up, so no downtime can be declared. Load an agency file or fill in the forms, then save.
        </Notice>
      )}
      <div class="admin">
        <SectionLinks current={section} />
        <div class="admin-forms stack">
          <section.Form key={section.id} />
          <SaveBar />
        </div>
      </div>
    </Page>
  );
}
