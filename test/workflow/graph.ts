import { readBlueprint } from '../../infra/embedded/blueprint.ts';

/** The states of the synthesized definition. */
export const synthesizedStates = () => JSON.parse(readBlueprint().stateMachine.definition).States;

export const edge = (from: string, to: string, on = '') => `${from} -> ${to}${on && ` on ${on}`}`;

/** Every way out of every state. */
export const edgesOf = (states): string[] =>
  Object.entries(states).flatMap(([from, { Next, Default, Choices = [], Catch = [] }]) => [
    ...[Next, Default, ...Choices.map((rule) => rule.Next)].filter(Boolean).map((to) => edge(from, to)),
    ...Catch.map((catcher) => edge(from, catcher.Next, catcher.ErrorEquals.join())),
  ]);

/** The stages in a list of states, each named once for a stay. */
export const stagesIn = (states: string[]) =>
  states.filter((name) => !/^(Wait|Read)|\?$/.test(name)).filter((name, index, all) => name !== all[index - 1]);

/** Whether a Choice rule takes these facts. */
export function matches(rule, facts): boolean {
  if (rule.And) return rule.And.every((each) => matches(each, facts));
  if (rule.Or) return rule.Or.some((each) => matches(each, facts));
  if (rule.Not) return !matches(rule.Not, facts);
  const value = facts[rule.Variable.slice(2)];
  if ('NumericLessThan' in rule) return value < rule.NumericLessThan;
  if ('NumericGreaterThanEquals' in rule) return value >= rule.NumericGreaterThanEquals;
  return value === (rule.StringEquals ?? rule.BooleanEquals);
}

function inWords(rule): string {
  if (rule.And) return rule.And.map(inWords).join(', ');
  if (rule.Or) return [inWords(rule.Or[0]), ...rule.Or.slice(1).map((each) => each.StringEquals)].join(' or ');
  const fact = `\`${rule.Variable.slice(2)}\``;
  if ('BooleanEquals' in rule) return rule.BooleanEquals ? fact : `not ${fact}`;
  return rule.StringEquals ? `${fact} ${rule.StringEquals}` : `\`steps\` under ${rule.NumericLessThan}`;
}

/** The docs' diagram and table. A stage's task, Choice and wait are drawn as one box. */
export function described(states): string {
  const resume = states[states['Read the log'].Next];
  const stages = resume.Choices.map(({ Next }) => Next).filter((name) => states[name].Next);
  const id = (name: string) => (name === 'End' ? '[*]' : states[name].Parameters.task);
  const rulesOf = (name: string) => states[states[name].Next].Choices;
  const onward = (name: string) => rulesOf(name).filter(({ Next }) => Next === 'End' || stages.includes(Next));
  const stay = (name: string) => rulesOf(name).find(({ Next }) => states[Next].Catch);
  const into = (name: string) =>
    new Set(stages.flatMap(onward).flatMap((rule) => (rule.Next === name ? inWords(rule) : [])));
  const row = (name: string) => [
    name,
    [...into(name)].join('; ') || 'Only at the start',
    stay(name) ? `"${stay(name).Next}", while ${inWords(stay(name))}` : 'Never',
  ];
  return [
    '```mermaid',
    'stateDiagram-v2',
    ...stages.map((name) => `  ${id(name)}: ${name}`),
    ...stages.flatMap((name) => onward(name).map(({ Next }) => `  ${id(name)} --> ${id(Next)}`)),
    '```',
    '',
    '| Stage | Entered on | Waits |',
    '|---|---|---|',
    ...stages.map((name) => `| ${row(name).join(' | ')} |`),
  ].join('\n');
}
