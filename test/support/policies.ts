import { readFileSync } from 'node:fs';
import { BUNDLE_METADATA } from '../../infra/bundles.ts';
import { resolveTemplate } from '../../infra/embedded/intrinsics.ts';
import type { ServiceCall } from '../../infra/embedded/types.ts';
import { distPath } from '../../infra/paths.ts';

type Call = Pick<ServiceCall, 'function' | 'action' | 'resource' | 'leadingKeys'>;

const resources = resolveTemplate(JSON.parse(readFileSync(distPath('template.json'), 'utf8')));

/** The statements of a function's role in the synthesized template, with their references resolved. */
export function statementsOf(bundle: string) {
  const all = Object.values(resources);
  const role = all.find(({ Metadata }) => Metadata?.[BUNDLE_METADATA] === bundle).Properties.Role;
  return all
    .filter(({ Type, Properties }) => Type === 'AWS::IAM::Policy' && Properties.Roles.includes(role))
    .flatMap(({ Properties }) => Properties.PolicyDocument.Statement);
}

const matchesAny = (patterns, value) =>
  [patterns].flat().some((pattern) => {
    const literals = pattern.split('*').map((part) => part.replace(/[^\w]/g, '\\$&'));
    return new RegExp(`^${literals.join('.*')}$`).test(value);
  });

/** A condition that is not understood here counts as unmet, so that a mistake can only fail a test. */
function holds(condition = {}, { leadingKeys = [] }: Call) {
  return Object.entries(condition).every(([operator, { 'dynamodb:LeadingKeys': patterns, ...others }]) => {
    const understood = operator === 'ForAllValues:StringLike' && patterns && Object.keys(others).length === 0;
    return understood && leadingKeys.length > 0 && leadingKeys.every((key) => matchesAny(patterns, key));
  });
}

function applies({ Action, Resource, NotResource, Condition }, call: Call) {
  const covers = Resource ? matchesAny(Resource, call.resource) : !matchesAny(NotResource, call.resource);
  return matchesAny(Action, call.action) && covers && holds(Condition, call);
}

export function isAllowed(call: Call): boolean {
  const applying = statementsOf(call.function).filter((statement) => applies(statement, call));
  return applying.length > 0 && applying.every(({ Effect }) => Effect === 'Allow');
}

/** The calls that IAM would have refused, each named once. `infra/permissions/needs.ts` is where to allow one. */
export function deniedCalls(calls: readonly Call[]): string[] {
  const distinct = new Map(
    calls.map((call) => [`${call.function}: ${call.action} on ${call.leadingKeys ?? call.resource}`, call]),
  );
  return [...distinct].filter(([, call]) => !isAllowed(call)).map(([name]) => name);
}
