/** A message in each of its forms. */
export interface Composed {
  sms: string;
  subject: string;
  email: string;
}
