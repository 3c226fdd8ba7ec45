/** The way to one value inside the agency, such as `['people', 3, 'phone']`. */
export type Path = readonly (string | number)[];

type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** As the API names a field: `people[3].phone`. */
export const fieldName = (path: Path): string =>
  path.map((step, index) => (typeof step === 'number' ? `[${step}]` : `${index > 0 ? '.' : ''}${step}`)).join('');

export const pathOf = (field: string): Path =>
  [...field.matchAll(/\[(\d+)\]|[^.[]+/g)].map(([name, index]) => (index ? Number(index) : name));

export const isWithin = (field: string, path: Path): boolean => {
  const steps = pathOf(field);
  return path.every((step, index) => steps[index] === step);
};

export const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce((value, step) => (value as Fields | undefined)?.[step], root);

/** A copy with one value replaced. `undefined` takes the field out. */
export function withValue(root: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value;
  const inner = withValue(valueAt(root, [step]), rest, value);
  if (Array.isArray(root)) return root.map((each, index) => (index === step ? inner : each));
  const { [step]: _old, ...others } = root as Fields;
  return inner === undefined ? others : { ...(root as Fields), [step]: inner };
}

/** Equal as JSON, whatever the order of the keys. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((each, i) => same(each, b[i]));
  return isFields(a) && isFields(b) && Object.keys({ ...a, ...b }).every((key) => same(a[key], b[key]));
}
