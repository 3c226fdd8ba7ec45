/**
 * How long a desk stays signed in, by Cognito or by a standby's link. It is the most that Cognito allows, because
 * use does not extend it, and a desk that is signed out hears no tone.
 */
export const SIGN_IN_DAYS = 3650;
