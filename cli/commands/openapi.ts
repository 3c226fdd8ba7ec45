import type { Command } from 'commander';

export function addOpenApiCommand(program: Command): void {
  program
    .command('openapi')
    .description("print the HTTP API's OpenAPI document")
    .option('--json', 'accepted for uniformity: the output is always JSON')
    .action(async () => {
      const { openApiDocument } = await import('../../functions/api/openapi.ts');
      console.log(JSON.stringify(openApiDocument(), null, 2));
    });
}
