import type { FieldError } from '../../functions/domain/problem.ts';

/** The validator's own messages speak of strings and inequalities. Any that is not listed is shown as it is. */
const REWORDINGS: [RegExp, string][] = [
  [/^Too big: expected string to have <=(\d+) characters$/, 'must be at most $1 characters long'],
  [/^Too big: expected array to have <=(\d+) items$/, 'may have at most $1 entries'],
  [/^Too big: expected \w+ to be <=31536000$/, 'must be at most a year'],
  [/^Too big: expected \w+ to be <=(\S+)$/, 'must be at most $1'],
  [/^Too small: expected \w+ to be >=(\S+)$/, 'must be at least $1'],
  [/^Too small: expected \w+ to be >(\S+)$/, 'must be more than $1'],
  [/^Invalid input: expected int,.*/, 'must be a whole number'],
  [/^Invalid input: expected number,.*/, 'must be a number'],
];

export const inPlainWords = ({ field, message }: FieldError): FieldError => ({
  field,
  message: REWORDINGS.reduce((words, [pattern, plain]) => words.replace(pattern, plain), message),
});
