import { type JSX, render } from 'preact';
import { useEffect } from 'preact/hooks';
import { LocationProvider, useLocation } from 'preact-iso/router';
import { Dialogs } from '../ui/dialog.tsx';
import { Toasts } from '../ui/toast.tsx';
import { Lazy, matchPage, Screen } from './page-table.tsx';
import './theme.ts';

const loadSignedIn = (): Promise<typeof import('./signed-in.tsx')> => import('./signed-in.tsx');

function Routes(): JSX.Element {
  const { path, query } = useLocation();
  const match = matchPage(path, query);
  useEffect(() => {
    document.title = match ? `${match.page.title} · caddown` : 'caddown';
  }, [match?.page]);
  if (match?.page.roles !== 'public') return <Lazy load={loadSignedIn} props={{ match, path }} />;
  return (
    <main>
      <Screen match={match} />
    </main>
  );
}

export function start(): void {
  render(
    <LocationProvider scope={/^\/(?!api\/|embedded\/)/}>
      <Routes />
      <Dialogs />
      <Toasts />
    </LocationProvider>,
    document.getElementById('app') as HTMLElement,
  );
}
