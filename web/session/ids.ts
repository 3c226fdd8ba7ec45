export { newId } from '../../client/api-client.ts';
