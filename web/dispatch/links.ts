import { desk } from './desk.ts';

/** Printing opens beside the board, which must stay on the screen. */
export const printLink = (what: string): { href: string; target: string; rel: 'opener' } => ({
  href: `/print/${what}?downtime=${encodeURIComponent(desk.value.id)}`,
  target: '_blank',
  // With an opener the new tab inherits this one's sign-in.
  rel: 'opener',
});
