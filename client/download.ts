import { type DowntimeFile, REPORT_FILE } from '../functions/files/exports/names.ts';
import type { ApiClient } from './api-client.ts';

/** One of a downtime's files, put together from its parts. */
export async function download(api: ApiClient, downtimeId: string, file: DowntimeFile): Promise<string> {
  if (file === REPORT_FILE) return (await api.request('GET', `/downtimes/${downtimeId}/report.html`)).text();
  const parts: string[] = [];
  for (let cursor: string | undefined = '0'; cursor; ) {
    const part: { text: string; nextCursor?: string } = await api.get(
      `/downtimes/${downtimeId}/exports/${file}?cursor=${cursor}`,
    );
    parts.push(part.text);
    cursor = part.nextCursor;
  }
  return parts.join('');
}
