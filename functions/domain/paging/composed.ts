/** A message in each of its forms. */
export interface Composed {
  sms: string;
  subject: string;
  email: string;
  /** What a call says, for a message that may go as one. */
  voice?: string;
}
