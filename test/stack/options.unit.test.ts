import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { readOptions } from '../../infra/options.ts';
import { packagePath } from '../../infra/paths.ts';

describe('the deployment options', () => {
  it('seed no agency unless one is named, so that sample people never reach a real table', () => {
    expect(readOptions({ 'cli-telemetry': false })).toEqual({ smsSpendAlarmUsd: 0.8, smsLogGroups: 'create' });
  });

  it.each([
    ['UTF-16', (json) => Buffer.from(`\uFEFF${json}`, 'utf16le')],
    ['Windows-1252', (json) => Buffer.from(json, 'latin1')],
  ])('read an agency file in %s, as `serve` does', (_name, encode) => {
    const folder = mkdtempSync(join(tmpdir(), 'caddown-options-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const contents = { name: 'Saint-Rémi EMS', zone: 'America/Toronto' };
    const agency = join(folder, 'agency.json');
    writeFileSync(agency, encode(JSON.stringify(contents)));
    expect(readOptions({ agency }).agencyFile).toEqual(contents);
  });

  it.each([
    [{ agency: 'missing.json' }, /missing\.json cannot be used.*no such file/],
    [{ agency: packagePath('LICENSE') }, /LICENSE cannot be used.*JSON/],
    [{ agency: packagePath('package.json') }, /package\.json cannot be used.*zone: is required/],
    [{ alarmEmail: 'nobody' }, /^alarmEmail: /],
    [{ originationNumber: '800 555 0100' }, /^originationNumber: must be a number such as/],
    [{ voiceNumberArn: '+18005550100' }, /^voiceNumberArn: must be the ARN/],
    [{ smsSpendAlarmUsd: 'lots' }, /^smsSpendAlarmUsd: /],
    [{ domainName: 'down.example.org' }, /domainName and certificateArn together/],
    [{ domainName: 'https://down.example.org' }, /^domainName: /],
    [
      { domainName: 'down.example.org', certificateArn: 'arn:aws:acm:eu-west-2:123456789012:certificate/1' },
      /^certificateArn: .*us-east-1/,
    ],
  ])('refuse %j, and say why', (context, message) => {
    expect(() => readOptions(context)).toThrow(message);
  });
});
