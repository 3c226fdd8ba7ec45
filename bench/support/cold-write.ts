// One cold start: loads the built function that it is given, sends it one event, and prints what that took.
import { pathToFileURL } from 'node:url';

const [bundle = '', event = ''] = process.argv.slice(2);
const { handler } = await import(pathToFileURL(bundle).href);
const { statusCode, body } = await handler(JSON.parse(event), { getRemainingTimeInMillis: () => 30_000 });
if (statusCode !== 200) throw new Error(body);
// This clock starts with the process, so Node's own start-up counts.
console.log(JSON.stringify({ ms: performance.now(), megabytes: process.resourceUsage().maxRSS / 1024 }));
process.exit();
