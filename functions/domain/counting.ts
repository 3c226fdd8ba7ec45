export const figure = (count: number): string => count.toLocaleString('en-US');

/** `1 card` or `5,292 cards`. */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${figure(count)} ${count === 1 ? one : many}`;
