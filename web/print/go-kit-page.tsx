import type { JSX } from 'preact';
import { minute } from '../downtime/minute.ts';
import { agency } from '../session/session.ts';
import { navigate, type PageProps } from '../shell/page.ts';
import { Empty, SelectField } from '../ui/index.ts';
import { GO_KIT } from './go-kit.tsx';
import { Preview } from './preview.tsx';

export default function GoKitPage({ query }: PageProps): JSX.Element {
  if (!agency.value) return <Empty title="The agency is not set up yet.">An admin must save it first.</Empty>;
  const source = { agency: agency.value, now: minute.value };
  const only = GO_KIT.find(({ id }) => id === query.part);
  const controls = (
    <div class="row end">
      <SelectField
        label="Pages"
        value={only?.id}
        options={[
          { value: '', label: 'The whole kit' },
          ...GO_KIT.map(({ id, title }) => ({ value: id, label: title })),
        ]}
        onChange={(part) => navigate(part ? `/print/go-kit?part=${part}` : '/print/go-kit', { replace: true })}
      />
      <p class="muted grow">For a pad, choose its page and print many copies.</p>
    </div>
  );
  return (
    <Preview title="Go-kit" audit={{ layout: 'go-kit' }} controls={controls}>
      {(only ? [only] : GO_KIT).map(({ id, Part }) => (
        <Part key={id} source={source} />
      ))}
    </Preview>
  );
}
