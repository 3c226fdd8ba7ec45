import { Duration, RemovalPolicy, Stack } from 'aws-cdk-lib';
import {
  AccountRecovery,
  CfnManagedLoginBranding,
  FeaturePlan,
  ManagedLoginVersion,
  Mfa,
  OAuthScope,
  UserPool,
  type UserPoolClient,
} from 'aws-cdk-lib/aws-cognito';
import { Construct } from 'constructs';
import { ROLES } from '../../functions/domain/access/roles.ts';
import { SIGN_IN_DAYS } from '../../functions/domain/access/sign-in.ts';
import { acceptFindings } from './nag.ts';

/** The users, a group for each role, and Cognito's own sign-in page. */
export class SignIn extends Construct {
  readonly pool: UserPool;
  /** The origin of the sign-in page and of the token endpoint. */
  readonly pageOrigin: string;
  /** The origin of the issuer, which serves the OpenID configuration. */
  readonly issuerOrigin: string;

  constructor(scope: Construct, id: string) {
    super(scope, id);
    const { account, region, urlSuffix } = Stack.of(this);
    this.pool = new UserPool(this, 'Users', {
      selfSignUpEnabled: false,
      featurePlan: FeaturePlan.ESSENTIALS,
      // A crew signs in as its unit, and may have no email address.
      signInAliases: { username: true },
      signInCaseSensitive: false,
      autoVerify: { email: true },
      accountRecovery: AccountRecovery.EMAIL_ONLY,
      passwordPolicy: {
        minLength: 12,
        requireLowercase: true,
        requireUppercase: true,
        requireDigits: true,
        requireSymbols: true,
        tempPasswordValidity: Duration.days(30),
      },
      mfa: Mfa.OPTIONAL,
      mfaSecondFactor: { otp: true, sms: false },
      deletionProtection: true,
      removalPolicy: RemovalPolicy.RETAIN,
    });
    for (const role of ROLES) this.pool.addGroup(role, { groupName: role });
    const domain = this.pool.addDomain('Page', {
      cognitoDomain: { domainPrefix: `caddown-${account}` },
      managedLoginVersion: ManagedLoginVersion.NEWER_MANAGED_LOGIN,
    });
    this.pageOrigin = domain.baseUrl();
    this.issuerOrigin = `https://cognito-idp.${region}.${urlSuffix}`;
    acceptFindings(this.pool, {
      COG2: 'Desks and vehicles share sign-ins, and a missing phone must not lock one out. MFA is optional.',
      COG8: 'Threat protection could block the first sign-in for months, which is the one made in an outage.',
    });
  }

  /** The public client, with no secret, that the console uses by the code flow and the command line by password. */
  addClient(consoleOrigin: string): UserPoolClient {
    const client = this.pool.addClient('Console', {
      authFlows: { userPassword: true },
      oAuth: {
        flows: { authorizationCodeGrant: true },
        scopes: [OAuthScope.OPENID],
        callbackUrls: [`${consoleOrigin}/`],
        logoutUrls: [`${consoleOrigin}/`],
      },
      preventUserExistenceErrors: true,
      accessTokenValidity: Duration.hours(1),
      refreshTokenValidity: Duration.days(SIGN_IN_DAYS),
    });
    // Without a style, the managed sign-in page shows only an error.
    new CfnManagedLoginBranding(this, 'Style', {
      userPoolId: this.pool.userPoolId,
      clientId: client.userPoolClientId,
      useCognitoProvidedValues: true,
    });
    return client;
  }
}
