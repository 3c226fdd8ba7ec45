import type { ComponentType, JSX } from 'preact';
import { useEffect, useErrorBoundary, useState } from 'preact/hooks';
import { exec } from 'preact-iso/router';
import { Button, Loading, Notice, Page } from '../ui/index.ts';
import type { PageEntry, PageProps } from './page.ts';

export const pages = Object.values(
  import.meta.glob<PageEntry[]>('../*/pages.ts', { eager: true, import: 'pages' }),
).flat();

export interface Match extends PageProps {
  page: PageEntry;
}

export function matchPage(path: string, query: PageProps['query']): Match | undefined {
  for (const page of pages) {
    const match = exec(path, page.path, { path, query, params: {} });
    if (match) return { page, params: match.params, query };
  }
  return undefined;
}

function Broken({ error }: { error: unknown }): JSX.Element {
  return (
    <Page title="This screen could not be shown" narrow>
      <Notice tone="danger" actions={<Button onClick={() => location.reload()}>Reload</Button>}>
        Reload to try again. Nothing that was entered is lost. ({String(error)})
      </Notice>
    </Page>
  );
}

const modules = new Map<unknown, unknown>();

/** Shows a component once its code has arrived, and keeps a fault in it from taking the rest of the page. */
export function Lazy<Props extends object>(given: {
  load(): Promise<{ default: ComponentType<Props> }>;
  props: Props;
}): JSX.Element {
  const { load, props } = given;
  const [fault] = useErrorBoundary(reportError);
  const [outcome, setOutcome] = useState<{ error?: unknown }>({});
  useEffect(() => {
    load().then(
      (module) => {
        modules.set(load, module.default);
        setOutcome({});
      },
      (error) => setOutcome({ error }),
    );
  }, [load]);
  const Screen = modules.get(load) as ComponentType<Props> | undefined;
  const error = fault ?? outcome.error;
  if (error) return <Broken error={error} />;
  return Screen ? <Screen {...props} /> : <Loading />;
}

export const Screen = ({ match: { page, params, query } }: { match: Match }): JSX.Element => (
  <Lazy key={page.path} load={page.load} props={{ params, query }} />
);
