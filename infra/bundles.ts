/** The source of each Lambda function, by the name of its bundle in `dist/functions`. */
export const BUNDLES = {
  dispatch: 'functions/api/dispatch/handler.ts',
  records: 'functions/api/records/handler.ts',
  admin: 'functions/api/admin/handler.ts',
  links: 'functions/api/links/handler.ts',
  task: 'functions/workflow/task.ts',
  tick: 'functions/workflow/triggers/tick.ts',
  replies: 'functions/workflow/triggers/replies.ts',
  deliveries: 'functions/workflow/triggers/deliveries.ts',
  readiness: 'functions/workflow/triggers/readiness.ts',
  setup: 'functions/workflow/triggers/setup.ts',
} as const;

export type BundleName = keyof typeof BUNDLES;

/** The functions between a declaration and its first page. They take the event `{ warmUp: true }`. */
export const KEPT_WARM = ['dispatch', 'task'] as const;

/** The key in a function's template metadata that names its bundle. */
export const BUNDLE_METADATA = 'caddown:bundle';

/** One line of `dist/routes.json`: all that the stack needs to know of a route. */
export interface RouteEntry {
  bundle: BundleName;
  method: string;
  path: string;
  operationId: string;
  isPublic: boolean;
}
