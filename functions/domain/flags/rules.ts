import { DISPATCHERS } from '../access/roles.ts';
import { notFound } from '../problem.ts';
import { longText, shortText } from '../values.ts';
import { rule } from './model.ts';

const resolveFlag = rule('ResolveFlag', {
  summary: 'Take an item off the review list',
  roles: DISPATCHERS,
  fields: () => ({ flagId: shortText, note: longText.optional() }),
  decide(state, { flagId, note }) {
    const flag = state.flags.get(flagId);
    if (!flag) throw notFound('flagId', `There is no flag ${flagId}.`);
    return flag.resolved ? [] : [{ type: 'FlagResolved', flagId, note }];
  },
});

export const flagRules = [resolveFlag];
