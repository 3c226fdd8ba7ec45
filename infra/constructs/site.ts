import { Duration, RemovalPolicy, Stack } from 'aws-cdk-lib';
import { Certificate } from 'aws-cdk-lib/aws-certificatemanager';
import {
  AllowedMethods,
  CachePolicy,
  CfnOriginAccessControl,
  Distribution,
  Function as EdgeFunction,
  FunctionCode,
  FunctionEventType,
  FunctionRuntime,
  HeadersFrameOption,
  HeadersReferrerPolicy,
  OriginRequestPolicy,
  ResponseHeadersPolicy,
  ViewerProtocolPolicy,
} from 'aws-cdk-lib/aws-cloudfront';
import { HttpOrigin, S3BucketOrigin } from 'aws-cdk-lib/aws-cloudfront-origins';
import { BlockPublicAccess, Bucket } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { contentSecurityPolicy, PERMISSIONS_POLICY } from '../security-headers.ts';
import { acceptFindings } from './nag.ts';

/** CloudFront's error pages would do this too, but they would also turn the API's 403 and 404 into the console. */
const SINGLE_PAGE = String.raw`function handler(event) {
  var request = event.request;
  if (!/\.(css|html|ico|js|json|png|svg|txt|webmanifest|woff2)$/.test(request.uri)) request.uri = '/index.html';
  return request;
}`;

/** CloudFront's names belong to the whole account, and those that CDK makes up are the same in every Region. */
function nameInRegion(scope: Construct, what: string): string {
  const { stackName, region } = Stack.of(scope);
  return `${stackName}-${region}-${what}`;
}

function headersPolicy(scope: Construct, signInOrigins: string[]): ResponseHeadersPolicy {
  const override = true;
  return new ResponseHeadersPolicy(scope, 'Headers', {
    responseHeadersPolicyName: nameInRegion(scope, 'headers'),
    securityHeadersBehavior: {
      contentSecurityPolicy: { contentSecurityPolicy: contentSecurityPolicy(signInOrigins), override },
      referrerPolicy: { referrerPolicy: HeadersReferrerPolicy.NO_REFERRER, override },
      contentTypeOptions: { override },
      frameOptions: { frameOption: HeadersFrameOption.DENY, override },
      strictTransportSecurity: { accessControlMaxAge: Duration.days(730), override },
    },
    customHeadersBehavior: { customHeaders: [{ header: 'permissions-policy', value: PERMISSIONS_POLICY, override }] },
  });
}

export interface SiteProps {
  apiDomainName: string;
  /** The only other origins that the console may call. */
  signInOrigins: string[];
  /** With `certificateArn`, the agency's own name for the console. Otherwise it has CloudFront's. */
  domainName?: string;
  certificateArn?: string;
}

/** One origin for everything: `/api/*` goes to the API, and the rest is the console, from a private bucket. */
export class Site extends Construct {
  readonly bucket: Bucket;
  readonly distribution: Distribution;
  readonly origin: string;

  constructor(scope: Construct, id: string, { apiDomainName, signInOrigins, domainName, certificateArn }: SiteProps) {
    super(scope, id);
    this.bucket = new Bucket(this, 'Files', {
      blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
      enforceSSL: true,
      removalPolicy: RemovalPolicy.DESTROY,
      autoDeleteObjects: true,
    });
    const responseHeadersPolicy = headersPolicy(this, signInOrigins);
    const singlePage = new EdgeFunction(this, 'SinglePage', {
      runtime: FunctionRuntime.JS_2_0,
      code: FunctionCode.fromInline(SINGLE_PAGE),
    });
    this.distribution = new Distribution(this, 'Distribution', {
      domainNames: domainName ? [domainName] : undefined,
      certificate: certificateArn ? Certificate.fromCertificateArn(this, 'Certificate', certificateArn) : undefined,
      defaultBehavior: {
        origin: S3BucketOrigin.withOriginAccessControl(this.bucket),
        viewerProtocolPolicy: ViewerProtocolPolicy.REDIRECT_TO_HTTPS,
        functionAssociations: [{ eventType: FunctionEventType.VIEWER_REQUEST, function: singlePage }],
        responseHeadersPolicy,
      },
      additionalBehaviors: {
        '/api/*': {
          origin: new HttpOrigin(apiDomainName),
          viewerProtocolPolicy: ViewerProtocolPolicy.HTTPS_ONLY,
          allowedMethods: AllowedMethods.ALLOW_ALL,
          cachePolicy: CachePolicy.CACHING_DISABLED,
          // This passes Authorization on. The viewer's Host would break API Gateway.
          originRequestPolicy: OriginRequestPolicy.ALL_VIEWER_EXCEPT_HOST_HEADER,
          responseHeadersPolicy,
        },
      },
    });
    // Renamed in place: one of our own would have another logical id, and replace that of a deployed stack.
    for (const child of this.distribution.node.findAll())
      if (child instanceof CfnOriginAccessControl)
        child.addPropertyOverride('OriginAccessControlConfig.Name', nameInRegion(this, 'files'));
    this.origin = `https://${domainName ?? this.distribution.distributionDomainName}`;
    acceptFindings(this.bucket, {
      S1: "The bucket holds only the console's public files, and only CloudFront reads it.",
    });
    acceptFindings(this.distribution, {
      CFR1: 'People who are paged may be abroad.',
      CFR2: "The API's own address would bypass a firewall here. Routes need a sign-in or are throttled.",
      CFR3: "CloudFront's logs would hold the tokens of personal links. The API logs each request without them.",
      ...(!domainName && {
        CFR4: "The TLS policy of CloudFront's own certificate is fixed. A custom domain gets TLS 1.2.",
      }),
    });
  }
}
