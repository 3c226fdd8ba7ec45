import { hasTyping, typedText } from '../dispatch/card/typing.ts';
import { drafts } from '../dispatch/desk.ts';
import { signIn } from '../session/sign-in.ts';
import { forgetAllBut } from '../session/stored.ts';
import { queueStore, wipeDatabase } from '../sync/database.ts';
import { stopSync } from '../sync/engine.ts';
import { describeEntry } from '../sync/refused-entries.tsx';
import { queue } from '../sync/shared-queue.ts';
import { confirmAction } from '../ui/index.ts';

/** What says nothing of a patient or a person. The provisional count stays, so that no number is given twice. */
const KEPT = /^caddown\.(theme|config|clockOffset|provisional|oidc\..*)$/;

const tabs = new BroadcastChannel('caddown.sign-out');

async function clearBrowser(): Promise<void> {
  stopSync();
  forgetAllBut(KEPT);
  await wipeDatabase();
}

/** The tabs share their storage, so they sign out together. */
export function followSignOut(): void {
  tabs.onmessage = () => void clearBrowser().then(() => location.replace('/'));
}

export async function signOut(): Promise<void> {
  const stored = queue.volatile.peek() ? queue.items.peek() : await queueStore.read().catch(() => []);
  const unsaved = [
    ...stored.filter(({ appliedAt }) => !appliedAt).map(describeEntry),
    ...drafts
      .peek()
      .filter(({ id }) => hasTyping(id))
      .map(({ id }) => `A call that is not saved: ${typedText(id, 'location')}`),
  ];
  if (unsaved.length > 0) {
    const detail = (
      <div class="stack">
        <p>Signing out erases these for good. Stay signed in until they are sent, or copy them to paper first.</p>
        <ul class="small">
          {unsaved.map((words) => (
            <li key={words}>{words}</li>
          ))}
        </ul>
      </div>
    );
    const title = `${unsaved.length === 1 ? '1 entry has' : `${unsaved.length} entries have`} not reached the server`;
    if (!(await confirmAction(title, detail, 'Erase and sign out', 'danger'))) return;
  }
  await clearBrowser();
  await signIn.peek()?.forget();
  tabs.postMessage('signed out');
  location.replace(signIn.peek()?.signOutUrl() ?? '/');
}
