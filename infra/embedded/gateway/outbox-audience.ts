import { mayAct, SUPERVISORS, type User } from '../../../functions/domain/access/roles.ts';
import type { ReviewMessage } from '../../../functions/domain/review/messages.ts';
import type { OutboxMessage } from '../types.ts';

/** They hold survey links, scores and actions. */
const REVIEW_KINDS: Record<ReviewMessage['kind'], true> = {
  survey: true,
  reminder: true,
  results: true,
  action: true,
  overdue: true,
};

const PERSONAL_LINK = /https?:\/\/\S+\/[ast]\/\w+/g;

/**
 * The message as this user may read it. Whoever holds a personal link answers as that person, so the copy of one
 * that was really sent has none.
 */
export function messageFor(user: User, message: OutboxMessage): OutboxMessage {
  if (Object.hasOwn(REVIEW_KINDS, message.kind) && !mayAct(user, SUPERVISORS))
    return { ...message, body: 'Only a supervisor or a commander may read this message.' };
  return message.sent ? { ...message, body: message.body.replace(PERSONAL_LINK, '[personal link]') } : message;
}
