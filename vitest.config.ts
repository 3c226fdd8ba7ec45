import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

/** A stack's containers end too soon to repay the optimizing compiler, or a collector with threads of its own. */
const SHORT_LIVED = ['--no-opt', '--single-threaded-gc', '--min-semi-space-size=16'];

function project(name: string, timeout: number, globalSetup: string[] = []): TestProjectInlineConfiguration {
  return {
    extends: true,
    test: {
      name,
      include: [`test/**/*.${name}.test.{ts,tsx}`],
      testTimeout: timeout,
      hookTimeout: timeout,
      globalSetup,
      // Unit tests are pure, and loading the domain afresh for each file would take longer than they do.
      isolate: name !== 'unit',
      execArgv: name === 'int' || name === 'e2e' ? SHORT_LIVED : [],
    },
  };
}

const build = ['test/support/global-setup.ts'];

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project('unit', 60_000),
      project('int', 180_000, build),
      project('e2e', 300_000, build),
      project('long', 900_000, build),
    ],
    // No test may find a real account.
    env: {
      AWS_ACCESS_KEY_ID: 'test',
      AWS_SECRET_ACCESS_KEY: 'test',
      AWS_SESSION_TOKEN: '',
      AWS_PROFILE: '',
      AWS_REGION: 'us-east-1',
      AWS_EC2_METADATA_DISABLED: 'true',
      AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
    },
  },
});
