import { AWS, type Outlets } from '../domain/paging/outlets.ts';

/** Everything goes to AWS unless the environment names another outlet. Calls need a number to come from. */
export function outlets(): Outlets {
  const { SMS_OUTLET = AWS, EMAIL_OUTLET = AWS, VOICE_OUTLET = AWS, VOICE_NUMBER_ARN } = process.env;
  return { sms: SMS_OUTLET, email: EMAIL_OUTLET, voice: VOICE_NUMBER_ARN && VOICE_OUTLET };
}

/** How long one try at sending may take. An outlet that is slower than AWS is given longer. */
export const sendTimeoutMs = (): number => Number(process.env.SEND_TIMEOUT_MS ?? 3000);
