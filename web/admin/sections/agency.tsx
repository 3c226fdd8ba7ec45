import type { JSX } from 'preact';
import { AgencyFile } from '../agency-file.tsx';
import { Text } from '../inputs.tsx';
import { Group } from '../lists.tsx';

export function AgencyDetails(): JSX.Element {
  return (
    <>
      <Group title="Agency" about="Every time is shown in this zone, on a 24-hour clock.">
        <div class="fields">
          <Text path={['name']} label="Name" />
          <Text path={['shortName']} label="Short name" hint="Starts each text" />
          <Text path={['zone']} label="Time zone" suggestions={Intl.supportedValuesOf('timeZone')} />
          <Text path={['country']} label="Country" hint="Two letters, for local phone numbers" />
          <Text path={['runNumberPrefix']} label="Run number prefix" hint="For when CAD's last is unknown" />
          <Text path={['nemsisAgencyNumber']} label="NEMSIS agency number" />
        </div>
      </Group>
      <AgencyFile />
    </>
  );
}
